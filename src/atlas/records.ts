import { createHash } from 'node:crypto';
import { isTestCode, isUnread, lineOf, symbolNodesOf } from '../graph/nodes.js';
import type { Graph, NodeId, SourceFile } from '../graph/types.js';
import type { Subject } from '../insight/subject.js';
import type { Side } from '../rules/rule.js';
import type { Snapshot } from '../snapshot/types.js';
import { groupBy, uniqueBy } from '../support/collections.js';
import { isInside } from '../support/paths.js';
import { decodeText } from '../support/encodings.js';
import { compareText } from '../support/text.js';
import { codeOf, drawDiagram, type Level } from './diagram.js';
import { idsIn } from './ids.js';
import { referencesFrom, spanOf } from './references.js';

const HASH_LENGTH = 16;

/** The records of NDJSON, a few at a time. With a focus they are of the focus alone, and refer to all that it uses. */
export async function* recordsOf(side: Side, head: Snapshot, level: Level, focus?: Subject): AsyncGenerator<object[]> {
  const { graph } = side;
  const files = graph.files.filter(({ path }) => isInside(path, focus?.path ?? ''));
  if (level === 'symbol') {
    const chosen = focus && new Set(codeOf(graph, focus));
    const idOf = idsIn(graph);
    // What the facts of a file that does not parse still list is a guess.
    for (const file of files.filter((file) => !isUnread(file))) {
      const symbols = symbolNodesOf(file).filter((node) => chosen?.has(node) ?? true);
      const lines = symbols.length > 0 ? (decodeText((await head.read(file.path)).bytes)?.split('\n') ?? []) : [];
      yield symbols.map((node) => symbolRecord(side, node, lines, idOf));
    }
  } else {
    const { nodes, edges } = drawDiagram(side, level, focus);
    const leaving = groupBy(edges, ({ source }) => source);
    yield nodes
      .filter((node) => node.focus ?? true)
      .map(({ id, path, files, test }) => {
        const references = (leaving.get(id) ?? []).map(({ target, weight }) => ({ id: target, weight }));
        return { type: level, id, path, files, test, references };
      });
  }
  yield files.filter(isUnread).map(failureRecord);
}

function failureRecord({ path, facts: { problem } }: SourceFile): object {
  return { type: 'failure', id: path, path, line: problem?.line, reason: problem?.reason };
}

function symbolRecord({ graph, isTest }: Side, node: NodeId, lines: string[], idOf: (node: NodeId) => string): object {
  const { path, layout } = graph.fileOf(node);
  const [start, end] = spanOf(graph, node);
  const holder = graph.holderOf(node);
  const text = lines.slice(start - 1, end).join('\n');
  return {
    type: 'symbol',
    id: idOf(node),
    path,
    name: graph.nameOf(node),
    kind: graph.symbolOf(node)?.kind,
    language: layout.language,
    parent: graph.symbolOf(holder) ? idOf(holder) : null,
    test: isTestCode(graph, node, isTest),
    line: lineOf(graph, node),
    span: { start, end },
    hash: createHash('sha256').update(text).digest('hex').slice(0, HASH_LENGTH),
    references: usedSymbols(graph, node, idOf),
  };
}

function usedSymbols(graph: Graph, node: NodeId, idOf: (node: NodeId) => string): object[] {
  const references = referencesFrom(graph, node)
    .filter(({ to }) => graph.symbolOf(to) && !isUnread(graph.fileOf(to)))
    .map(({ to, line, isCall }) => ({ id: idOf(to), line, call: isCall }))
    .sort((a, b) => a.line - b.line || compareText(a.id, b.id) || Number(b.call) - Number(a.call));
  return uniqueBy(references, ({ id, line }) => `${line} ${id}`);
}

import { Life } from '../graph/liveness.js';
import { isTestCode, lineOf } from '../graph/nodes.js';
import { findDoubts, mentionKey } from '../rules/parts/doubts.js';
import type { Comparison, Side } from '../rules/rule.js';
import { GateError } from '../support/errors.js';
import { namedBy, type Named } from './names.js';
import type { Subject } from './subject.js';
import { usersOf, usesOf, type Use } from './uses.js';
import { wayTo, type Way } from './way-in.js';

export interface Explanation extends Named, Way {
  line: number;
  status: 'live' | 'test-only' | 'dead' | 'test';
  /** Why something that nothing reaches may be used all the same. */
  doubt: string | null;
  usedBy: Use[];
  dependsOn: Use[];
}

const STATUS = { [Life.live]: 'live', [Life.testOnly]: 'test-only', [Life.dead]: 'dead' } as const;

/** `search` looks for names in the files that are not source. */
export async function explainCode(
  side: Side,
  { path, symbol }: Subject,
  search: (wanted: ReadonlySet<string>) => Promise<Comparison['mentions']>,
): Promise<Explanation> {
  const { graph } = side;
  const file = graph.fileAt(path);
  if (!file) {
    const what = graph.paths.has(path) ? 'no source file that Gate reads' : 'a folder';
    throw new GateError(`${path || '.'} is ${what}. Name a source file, or see its dependents with \`gate impact\`.`);
  }
  const node = symbol ?? file.node;
  const status = isTestCode(graph, node, side.isTest) ? 'test' : STATUS[side.liveness().lifeOf(node)];
  const isReached = status === 'live' || status === 'test-only';
  const isUnused = status === 'dead' || status === 'test-only';
  const mentions =
    isUnused &&
    (await search(
      new Set(
        side
          .liveness()
          .unused()
          .map((unused) => mentionKey(side, unused)),
      ),
    ));
  return {
    ...namedBy(graph, node),
    line: lineOf(graph, node),
    status,
    ...(isReached ? wayTo(side, node) : { entry: null, chain: [] }),
    doubt: (mentions && findDoubts(side, mentions)(node)) || null,
    usedBy: usersOf(graph, node),
    dependsOn: usesOf(graph, node),
  };
}

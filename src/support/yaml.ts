import { isAlias, isCollection, isMap, isNode, isPair, isScalar, isSeq, LineCounter, parseDocument } from 'yaml';
import type { Alias, Document, Node, YAMLMap } from 'yaml';
import { messageOf } from './errors.js';

export interface Position {
  line: number;
  column: number;
}

export interface YamlFile {
  value: unknown;
  error?: Position & { message: string };
  /** Where the value at a path is written, or its key; failing that, the nearest thing around it. */
  positionOf(path: readonly unknown[], part?: 'key' | 'value'): Position;
}

const MOST_ALIASES = 1000;
const MOST_ALIASED_VALUES = 50_000;
const DEEPEST_NESTING = 100;

/** Something wrong with a document that parses. */
class Flaw extends Error {
  constructor(
    readonly node: Node,
    message: string,
  ) {
    super(message);
  }
}

export function readYaml(text: string): YamlFile {
  const lineCounter = new LineCounter();
  const document = parseDocument(text, {
    lineCounter,
    merge: true,
    prettyErrors: false,
    logLevel: 'error',
    uniqueKeys: false,
  });
  const at = (offset = 0): Position => {
    const { line, col } = lineCounter.linePos(offset);
    return { line: Math.max(1, line), column: col };
  };

  const positionOf: YamlFile['positionOf'] = (path, part = 'value') => {
    const node = nodeNearest(document, path, part);
    return at(isNode(node) ? node.range?.[0] : 0);
  };
  const refused = (offset: number | undefined, message: string): YamlFile => ({
    value: undefined,
    error: { ...at(offset), message },
    positionOf,
  });
  const [problem] = [...document.errors, ...document.warnings];
  if (problem?.code === 'MULTIPLE_DOCS') return refused(problem.pos[0], 'a second document starts here');
  if (problem) return refused(problem.pos[0], problem.message);
  try {
    inspect(document.contents);
    return { value: document.toJS({ maxAliasCount: -1 }), positionOf };
  } catch (error) {
    return refused(error instanceof Flaw ? error.node.range?.[0] : 0, messageOf(error));
  }
}

function nodeNearest(document: Document, path: readonly unknown[], part: 'key' | 'value'): unknown {
  let node: unknown = document.contents;
  for (const [depth, key] of path.entries()) {
    if (isAlias(node)) node = node.resolve(document);
    const next = childAt(node, key, depth === path.length - 1 ? part : 'value');
    if (!isNode(next)) break;
    node = next;
  }
  return node;
}

function childAt(node: unknown, key: unknown, part: 'key' | 'value'): unknown {
  if (isSeq(node)) return node.items[Number(key)];
  if (!isMap(node)) return undefined;
  const pair = node.items.find((item) => isScalar(item.key) && String(item.key.value) === key);
  return part === 'key' ? pair?.key : (pair?.value ?? pair?.key);
}

/** The library's own checks name no key and no place, and refuse an anchor for being used often. */
function inspect(root: unknown): void {
  const anchors = new Map<string, { size?: number }>();
  let aliases = 0;
  let aliased = 0;

  function sizeOfAlias(alias: Alias): number {
    const anchor = anchors.get(alias.source);
    if (!anchor) throw new Flaw(alias, `the alias *${alias.source} has no anchor before it`);
    if (anchor.size === undefined) throw new Flaw(alias, `the anchor &${alias.source} holds itself`);
    if (++aliases > MOST_ALIASES) throw new Flaw(alias, `anchors are used more than ${MOST_ALIASES} times`);
    if ((aliased += anchor.size) > MOST_ALIASED_VALUES)
      throw new Flaw(alias, `anchors expand to more than ${MOST_ALIASED_VALUES} values`);
    return anchor.size;
  }

  function sizeOf(node: unknown, depth: number): number {
    if (isPair(node)) return sizeOf(node.key, depth) + sizeOf(node.value, depth);
    if (!isNode(node)) return 0;
    if (isAlias(node)) return sizeOfAlias(node);
    if (depth > DEEPEST_NESTING) throw new Flaw(node, `it is nested more than ${DEEPEST_NESTING} deep`);
    if (isMap(node)) checkKeys(node);
    const own: { size?: number } = {};
    if (node.anchor) anchors.set(node.anchor, own);
    const items: unknown[] = isCollection(node) ? node.items : [];
    return (own.size = items.reduce<number>((sum, item) => sum + sizeOf(item, depth + 1), 1));
  }

  sizeOf(root, 0);
}

function checkKeys({ items }: YAMLMap): void {
  const seen = new Set<unknown>();
  for (const key of items.map((pair) => pair.key).filter(isScalar)) {
    if (seen.has(key.value)) throw new Flaw(key, `keys must be unique, and "${String(key.value)}" is repeated`);
    seen.add(key.value);
  }
}

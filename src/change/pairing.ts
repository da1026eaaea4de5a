import type { SymbolFact } from '../facts/types.js';
import type { Graph, NodeId, SourceFile } from '../graph/types.js';
import { groupBy } from '../support/collections.js';

/** What git's objects say of a change. */
export interface FileChanges {
  /** Head path to base path. */
  moves: ReadonlyMap<string, string>;
  /** Paths, of either side, whose content the other side does not have there or where they moved. */
  edited: ReadonlySet<string>;
  /** Paths of the base that git now ignores, or that a symlink or a submodule has taken the place of. */
  nowIgnored: ReadonlySet<string>;
  /** Changed symlinks that are named like source and lead to none. */
  strayLinks?: readonly string[];
  /** By base path: the symbols that a file would have if the change had only renamed. */
  respelled: ReadonlyMap<string, readonly SymbolFact[]>;
}

/** Which thing after a change is which thing before it. */
export interface Pairing extends Omit<FileChanges, 'moves' | 'respelled'> {
  pathBefore(path: string): string | undefined;
  fileBefore(file: SourceFile): SourceFile | undefined;
  nodeBefore(node: NodeId): NodeId | undefined;
  /** Symbols of the later side that were paired although they were renamed, or moved and edited. */
  loose: ReadonlySet<NodeId>;
  /** Whether a symbol differs from its partner only in names that the change replaced. */
  isOnlyRenamed(node: NodeId): boolean;
  reversed(): Pairing;
}

export function pairGraphs(base: Graph, head: Graph, changes: FileChanges): Pairing {
  const flip = <T>(map: ReadonlyMap<T, T>): Map<T, T> => new Map([...map].map(([a, b]) => [b, a]));
  const pathIn = (graph: Graph, moves: ReadonlyMap<string, string>, path: string): string | undefined =>
    moves.get(path) ?? (graph.paths.has(path) ? path : undefined);
  const fileIn = (graph: Graph, moves: ReadonlyMap<string, string>, file: SourceFile): SourceFile | undefined =>
    graph.fileAt(moves.get(file.path) ?? file.path);
  const respelled = (node: NodeId): SymbolFact | undefined => {
    const file = base.fileOf(node);
    return changes.respelled.get(file.path)?.[node - file.node - 1];
  };
  const { pairs, loose } = pairSymbols(base, head, (file) => fileIn(base, changes.moves, file), respelled);
  const onlyRenamed = [...pairs].filter(([node, earlier]) => {
    const [now, expected] = [head.symbolOf(node), respelled(earlier)];
    return now?.code === expected?.code && now?.signature === expected?.signature;
  });

  const towards = (
    before: Graph,
    after: Graph,
    moves: ReadonlyMap<string, string>,
    symbols: ReadonlyMap<NodeId, NodeId>,
  ): Pick<Pairing, 'edited' | 'pathBefore' | 'fileBefore' | 'nodeBefore'> => ({
    edited: changes.edited,
    pathBefore: (path: string) => pathIn(before, moves, path),
    fileBefore: (file: SourceFile) => fileIn(before, moves, file),
    nodeBefore(node: NodeId): NodeId | undefined {
      const file = after.fileOf(node);
      const earlier = fileIn(before, moves, file);
      const isSamePlace = earlier && (node === file.node || earlier.facts === file.facts);
      return isSamePlace ? earlier.node + node - file.node : symbols.get(node);
    },
  });
  const forward: Pairing = {
    ...towards(base, head, changes.moves, pairs),
    nowIgnored: changes.nowIgnored,
    strayLinks: changes.strayLinks,
    loose,
    isOnlyRenamed: memberOf(onlyRenamed.map(([node]) => node)),
    reversed: () => backward,
  };
  const backward: Pairing = {
    ...towards(head, base, flip(changes.moves), flip(pairs)),
    nowIgnored: new Set(),
    loose: new Set([...loose].flatMap((node) => pairs.get(node) ?? [])),
    isOnlyRenamed: memberOf(onlyRenamed.map(([, earlier]) => earlier)),
    reversed: () => forward,
  };
  return forward;
}

function memberOf(nodes: readonly NodeId[]): (node: NodeId) => boolean {
  const set = new Set(nodes);
  return (node) => set.has(node);
}

function pairSymbols(
  base: Graph,
  head: Graph,
  fileBefore: (file: SourceFile) => SourceFile | undefined,
  respelled: Graph['symbolOf'],
): { pairs: Map<NodeId, NodeId>; loose: Set<NodeId> } {
  const pairs = new Map<NodeId, NodeId>();
  const taken = new Set<NodeId>();
  const loose = new Set<NodeId>();
  type KeyOf = (symbol: SymbolFact, basePlace: NodeId | undefined) => string | undefined;

  function pairUp(
    before: readonly NodeId[],
    after: readonly NodeId[],
    keyOf: KeyOf,
    isLoose: boolean,
    symbolBefore = base.symbolOf,
  ): void {
    const keyIn = (symbol: SymbolFact | undefined, place: NodeId | undefined): string | undefined =>
      symbol && keyOf(symbol, place);
    const free = before.filter((node) => !taken.has(node)).reverse();
    const candidates = groupBy(free, (node) => keyIn(symbolBefore(node), base.fileOf(node).node));
    candidates.delete(undefined);
    for (const node of after.filter((candidate) => !pairs.has(candidate))) {
      const match = candidates.get(keyIn(head.symbolOf(node), fileBefore(head.fileOf(node))?.node))?.pop();
      if (match === undefined) continue;
      pairs.set(node, match);
      taken.add(match);
      if (isLoose) loose.add(node);
      pairUp(base.childrenOf(match), head.childrenOf(node), byName, isLoose);
      pairUp(base.childrenOf(match), head.childrenOf(node), byNameAndCode, true, respelled);
      pairUp(base.childrenOf(match), head.childrenOf(node), byCode, true);
    }
  }
  const byName: KeyOf = ({ qualifier = '', name }) => `${qualifier} ${name}`;
  const byCode: KeyOf = ({ kind, code }) => `${kind} ${code}`;
  const byNameAndCode: KeyOf = (symbol, file) => `${byName(symbol, file)} ${symbol.code}`;

  const touched: SourceFile[] = [];
  const untouched = new Set<SourceFile>();
  for (const file of head.files) {
    const earlier = fileBefore(file);
    if (earlier?.facts === file.facts) untouched.add(earlier);
    else touched.push(file);
  }
  const before = base.files.filter((file) => !untouched.has(file)).flatMap(({ node }) => base.childrenOf(node));
  const after = touched.flatMap(({ node }) => head.childrenOf(node));
  pairUp(before, after, (symbol, file) => `${file} ${byName(symbol, file)}`, false);
  pairUp(before, after, byNameAndCode, false);
  pairUp(before, after, byNameAndCode, true, respelled);
  pairUp(before, after, (symbol, file) => `${file} ${byCode(symbol, file)}`, true);
  pairUp(
    before,
    after,
    (symbol, file) => (symbol.name === 'default' ? undefined : `${symbol.kind} ${byName(symbol, file)}`),
    true,
  );
  return { pairs, loose };
}

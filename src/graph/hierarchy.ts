import { Trait } from '../facts/sketch.js';
import { TYPE_KINDS, type Expression } from '../facts/types.js';
import { append, firstOf, memoize, once } from '../support/collections.js';
import { refOf, symbolNodesOf, symbolsWith } from './nodes.js';
import type { NodeId, Nodes, SourceFile } from './types.js';
import { guarded, type Value } from './values.js';

export type Member = { holder: NodeId } & ({ node: NodeId } | { field: Expression });

interface Lineage {
  /** The type and all that it extends or implements, nearest first. */
  types: readonly NodeId[];
  /** There may be more to it, with members of any name. */
  open: boolean;
  /** The members of each outside base that its language knows. */
  outside: readonly ReadonlySet<string>[];
}

export interface Hierarchy {
  lineageOf(type: NodeId): Lineage;
  /** Whether a type may get a member of a name from something that is not in the graph. */
  mayInherit(type: NodeId, name: string): boolean;
  subtypesOf(type: NodeId): readonly NodeId[];
  ownMember(type: NodeId, name: string): Member | undefined;
  /** Own or inherited. */
  findMember(type: NodeId, name: string): Member | undefined;
}

/** Bases further up count as unseen, since the cost of a chain grows with the cube of its length. */
const MOST_GENERATIONS = 50;

/** Which types extend which, and what members they have. */
export function createHierarchy(nodes: Nodes, typeNamedBy: (file: SourceFile, base: Expression) => Value): Hierarchy {
  const unstatedBasesOf = memoize((type: NodeId): NodeId[] => {
    const file = nodes.fileOf(type);
    const bases = (nodes.symbolOf(type) && file.layout.names?.implementedBy?.(refOf(file, type))) ?? [];
    return bases.flatMap((base) => nodes.nodeOf(base) ?? []);
  });

  const lineageOf = guarded<NodeId, Lineage>({ types: [], open: true, outside: [] }, (start) => {
    const outside: ReadonlySet<string>[] = [];
    const types = new Set([start]);
    let open = false;
    let [visited, generation, generationEnd] = [0, 0, 1];
    for (const type of types) {
      if (visited++ === generationEnd) [generation, generationEnd] = [generation + 1, types.size];
      if (generation > MOST_GENERATIONS) return { types: [...types], open: true, outside };
      const symbol = nodes.symbolOf(type);
      open ||= symbol?.open === true;
      for (const other of [...nodes.twinsOf(type), ...unstatedBasesOf(type)]) types.add(other);
      for (const expression of symbol?.bases ?? []) {
        const file = nodes.fileOf(type);
        const base = typeNamedBy(file, expression);
        const known = base ? undefined : file.layout.names?.membersOfOutside?.(file.path, expression);
        if (known) {
          outside.push(known);
          continue;
        }
        if (base?.kind === 'symbol' && base.as !== 'list') types.add(base.node);
        open ||=
          base?.kind !== 'symbol' || base.as === 'list' || !TYPE_KINDS.has(nodes.symbolOf(base.node)?.kind ?? '');
      }
    }
    return { types: [...types], open, outside };
  });

  const subtypes = once(() => {
    const byBase = new Map<NodeId, NodeId[]>();
    const mayBeSubtypes = (file: SourceFile): readonly NodeId[] =>
      file.layout.names ? symbolNodesOf(file) : symbolsWith(nodes, file, Trait.derived);
    for (const node of nodes.files.flatMap(mayBeSubtypes)) {
      if (!TYPE_KINDS.has(nodes.symbolOf(node)?.kind ?? '')) continue;
      for (const base of lineageOf(node).types.slice(1)) append(byBase, base, node);
    }
    return byBase;
  });

  const membersOf = memoize((holder: NodeId) => {
    const members = new Map<string, Member>();
    for (const [name, field] of nodes.symbolOf(holder)?.fields ?? []) members.set(name, { holder, field });
    for (const node of nodes.membersOf(holder)) {
      const { name = '', kind } = nodes.symbolOf(node) ?? {};
      // Inside a type, its name means the type and not a constructor of that name.
      if (kind !== 'constructor' || name !== nodes.symbolOf(holder)?.name) members.set(name, { holder, node });
    }
    return members;
  });
  const ownMember: Hierarchy['ownMember'] = (type, name) => membersOf(type).get(name);

  return {
    lineageOf,
    ownMember,
    mayInherit(type, name) {
      const { open, outside } = lineageOf(type);
      return open || outside.some((members) => members.has(name));
    },
    subtypesOf: (type) => subtypes().get(type) ?? [],
    findMember(type, name) {
      // An inherited method outranks the interface that merely demands it.
      const { types } = lineageOf(type);
      const classes = types.filter((candidate) => nodes.symbolOf(candidate)?.kind === 'class');
      return firstOf([type, ...classes, ...types], (candidate) => ownMember(candidate, name));
    },
  };
}

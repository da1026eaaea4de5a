import type { Expression } from '../facts/types.js';
import { append, firstOf, memoize, once } from '../support/collections.js';
import { symbolNodesOf } from './nodes.js';
import type { NodeId, Nodes, SourceFile } from './types.js';
import { guarded, type Value } from './values.js';

export type Member = { holder: NodeId } & ({ node: NodeId } | { field: Expression });

export interface Hierarchy {
  /** The type and all that it extends or implements, nearest first. `open`: there may be more to it. */
  lineageOf(type: NodeId): { types: readonly NodeId[]; open: boolean };
  subtypesOf(type: NodeId): readonly NodeId[];
  ownMember(type: NodeId, name: string): Member | undefined;
  /** Own or inherited. */
  findMember(type: NodeId, name: string): Member | undefined;
}

const TYPES = new Set(['class', 'interface', 'type']);

/** Which types extend which, and what members they have. */
export function createHierarchy(nodes: Nodes, typeNamedBy: (file: SourceFile, base: Expression) => Value): Hierarchy {
  const lineageOf = guarded({ types: [] as NodeId[], open: true }, (start: NodeId) => {
    const types = new Set([start]);
    let open = false;
    for (const type of types) {
      const symbol = nodes.symbolOf(type);
      open ||= symbol?.open === true;
      for (const expression of symbol?.bases ?? []) {
        const base = typeNamedBy(nodes.fileOf(type), expression);
        if (base?.kind === 'symbol' && base.as !== 'list') types.add(base.node);
        open ||= base?.kind !== 'symbol' || base.as === 'list' || !TYPES.has(nodes.symbolOf(base.node)?.kind ?? '');
      }
    }
    return { types: [...types], open };
  });

  const subtypes = once(() => {
    const byBase = new Map<NodeId, NodeId[]>();
    for (const node of nodes.files.flatMap(symbolNodesOf)) {
      if (!nodes.symbolOf(node)?.bases) continue;
      for (const base of lineageOf(node).types.slice(1)) append(byBase, base, node);
    }
    return byBase;
  });

  const membersOf = memoize((holder: NodeId) => {
    const members = new Map<string, Member>();
    for (const [name, field] of nodes.symbolOf(holder)?.fields ?? []) members.set(name, { holder, field });
    for (const node of nodes.childrenOf(holder)) members.set(nodes.symbolOf(node)?.name ?? '', { holder, node });
    return members;
  });
  const ownMember: Hierarchy['ownMember'] = (type, name) => membersOf(type).get(name);

  return {
    lineageOf,
    ownMember,
    subtypesOf: (type) => subtypes().get(type) ?? [],
    findMember(type, name) {
      // An inherited method outranks the interface that merely demands it.
      const { types } = lineageOf(type);
      const classes = types.filter((candidate) => nodes.symbolOf(candidate)?.kind === 'class');
      return firstOf([type, ...classes, ...types], (candidate) => ownMember(candidate, name));
    },
  };
}

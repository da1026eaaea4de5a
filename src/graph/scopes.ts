import { TOP_LEVEL, TYPE_KINDS } from '../facts/types.js';
import type { Meaning, Names, SymbolRef, Types } from '../languages/names.js';
import { memoize } from '../support/collections.js';
import type { Hierarchy } from './hierarchy.js';
import { nodeIn } from './nodes.js';
import type { NodeId, Nodes, SourceFile } from './types.js';
import { declared, guarded, NOT_KNOWN, type Lookup, type ScopeValue, type Value } from './values.js';

/** Asks a language's `Names`, and turns the answers into values of the graph. */
export interface Scopes {
  freeName(file: SourceFile, owner: number, name: string, isType: boolean): Lookup;
  imported(file: SourceFile, index: number): Lookup;
  inScope(scope: ScopeValue, name: string): Lookup;
  lookupOf(meaning: Meaning, names: Names): Lookup;
}

export function createScopes(
  nodes: Nodes,
  hierarchy: Hierarchy,
  member: (receiver: Value, name: string) => Lookup,
): Scopes {
  const memberOfType = (node: NodeId, name: string): Lookup => member({ kind: 'symbol', node, as: 'any' }, name);
  const isType = (node: NodeId): boolean => TYPE_KINDS.has(nodes.symbolOf(node)?.kind ?? '');
  const onSymbol = (symbol: SymbolRef, ask: (node: NodeId) => Lookup): Lookup => {
    const node = nodes.nodeOf(symbol);
    return node === undefined ? NOT_KNOWN : ask(node);
  };
  const types: Types = { hasMember: (type, name) => onSymbol(type, (node) => memberOfType(node, name)).status };

  function bareLookupOf(meaning: Meaning, names: Names): Lookup {
    switch (meaning.kind) {
      case 'symbol':
        return onSymbol(meaning.symbol, (node) => ({ value: declared(node), declaration: node, status: 'found' }));
      case 'member':
        return onSymbol(meaning.type, (node) => {
          const lookup = member(declared(node), meaning.name);
          return { ...lookup, declaration: lookup.declaration ?? node };
        });
      case 'scope':
        return {
          value: { kind: 'scope', scope: meaning.scope, names, file: nodes.fileAt(meaning.path ?? '') },
          status: 'found',
        };
      case 'absent':
        return { value: undefined, status: 'absent', searched: meaning.searched };
      default:
        return NOT_KNOWN;
    }
  }
  const lookupOf: Scopes['lookupOf'] = (meaning, names) => ({
    ...bareLookupOf(meaning, names),
    reliance: meaning.reliance,
  });

  function findFree(file: SourceFile, owner: number, name: string, wantsType: boolean): Lookup {
    const { names } = file.layout;
    if (!names) return NOT_KNOWN;
    const enclosing: NodeId[] = [];
    for (
      let node = nodeIn(file, owner);
      names.seesEnclosingMembers && node !== file.node;
      node = nodes.parentOf(node)
    ) {
      if (!isType(node)) continue;
      const hit = hierarchy.findMember(node, name);
      if (hit && (!wantsType || ('node' in hit && isType(hit.node)))) return memberOfType(node, name);
      // As in `Color Color { get; }`, a member may have the name of a type from elsewhere.
      if (!hit) enclosing.push(node);
    }
    const lookup = lookupOf(names.lookup({ path: file.path, owner, isType: wantsType }, name, types), names);
    if (lookup.status !== 'absent') return lookup;
    const closed = enclosing.filter((type) => !hierarchy.mayInherit(type, name));
    return !wantsType && closed.length < enclosing.length ? NOT_KNOWN : { ...lookup, enclosing: closed };
  }

  const freeNamesOf = memoize((file: SourceFile) =>
    guarded(NOT_KNOWN, (key: string) => {
      const [owner = TOP_LEVEL, space, ...name] = key.split(' ');
      return findFree(file, Number(owner), name.join(' '), space === 'type');
    }),
  );
  const importsOf = memoize(({ path, layout: { names } }: SourceFile) =>
    guarded(NOT_KNOWN, (index: number) => (names ? lookupOf(names.imported(path, index, types), names) : NOT_KNOWN)),
  );
  const scopesOf = memoize((names: Names) =>
    memoize((scope: string) => guarded(NOT_KNOWN, (name: string) => lookupOf(names.member(scope, name, types), names))),
  );

  return {
    freeName: (file, owner, name, wantsType) => freeNamesOf(file)(`${owner} ${wantsType ? 'type' : 'value'} ${name}`),
    imported: (file, index) => importsOf(file)(index),
    inScope: ({ names, scope }, name) => scopesOf(names)(scope)(name),
    lookupOf,
  };
}

import { append } from '../../../support/collections.js';
import type { SymbolRef } from '../../names.js';
import type { Catalogue } from './catalogue.js';
import type { Lineage } from './lineage.js';

/** Gives the code that lists the public members of a member's type, or of a type that inherits it. */
export function findListers(catalogue: Catalogue, { ancestryOf }: Lineage): (member: SymbolRef) => SymbolRef[] {
  const { sources, types, detailsAt, membersOf } = catalogue;
  const keyOf = ({ path, index }: SymbolRef): string => `${index} ${path}`;
  const listers = new Map<string, SymbolRef[]>();
  for (const path of sources.keys()) {
    for (const { owner, type } of detailsAt(path).listings) {
      const listed = types.filter(({ symbol }) => symbol.name === type).flatMap(ancestryOf);
      for (const member of listed.flatMap(membersOf)) {
        if (!member.symbol.private) append(listers, keyOf(member), { path, index: owner });
      }
    }
  }
  return (member) => listers.get(keyOf(member)) ?? [];
}

import type { Expression, Owner } from '../../../facts/types.js';
import type { FactsBuilder } from '../../shared/builder.js';
import { Locals } from '../../shared/locals.js';
import type { Syntax } from '../../shared/syntax.js';
import type { Details, Inherited, ModuleFacts } from '../details.js';
import type { Doubt } from '../questions.js';
import type { Reparse } from './reparse.js';

export interface FileWalk {
  builder: FactsBuilder;
  details: Details;
  /** What waits until every item is declared. */
  later: (() => void)[];
  /** Names that the file declares, or takes from its own crate, and that so are not the standard library's. */
  ownNames: Set<string>;
  reparse: Reparse;
  /** The tokens of macros that were parsed as arguments. */
  argumentLists: Map<Syntax, Syntax | undefined>;
  /** Handed down, so that the parts of the walk need not import each other. */
  visit(node: Syntax, place: Place, flags: number): Expression;
}

/** Where the walk stands. */
export interface Place extends Inherited {
  file: FileWalk;
  module: ModuleFacts;
  owner: Owner;
  values: Locals;
  types: Locals;
  /** A value of the type `Self`. */
  self: Expression;
  /** Names that a macro or a pattern in the owner's body may have declared. */
  doubtful: Map<string, Doubt[]>;
  /** The tokens here are also walked as code, which tells the members of locals better than a guess. */
  isParsed?: boolean;
  /** A `cfg` decides whether the item here exists. */
  conditional?: boolean;
  /** Macros around the items here. */
  wrappers?: string[];
}

export function nested(place: Place): Place {
  return { ...place, values: new Locals(place.values), types: new Locals(place.types) };
}

export function ownedBy(owner: Owner, place: Place): Place {
  return { ...nested(place), owner, doubtful: new Map() };
}

export function inheriting(place: Place, { test, allowsDeadCode }: Inherited): Place {
  return { ...place, test: place.test || test, allowsDeadCode: place.allowsDeadCode || allowsDeadCode };
}

/** Code that is part of no item belongs to its module, unless it is test code and the module is not. */
export function ownerOfLooseCode(node: Syntax, name: string, { file: { builder }, module, test }: Place): Owner {
  if (!test || module.test) {
    if (!test) builder.facts.runsCode = true;
    return module.symbol;
  }
  const traits = { name: `${name}!`, kind: 'function', parent: module.symbol, test, private: true } as const;
  return builder.declare({ node, at: node, signature: [], body: [node], ...traits });
}

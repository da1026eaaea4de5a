import data from '../../../rules/conventions/rust.yml';
import { memoize } from '../../support/collections.js';
import { anyGlobMatcher } from '../../support/patterns.js';
import { compileConventions, type CommonConventions } from '../shared/conventions.js';

type Attributes = 'inertAttributes' | 'plainAttributes' | 'testAttributes' | 'deadCodeLints';
type Wrappers = 'pointers' | 'containers' | 'unwrapping' | 'rewrapping';
type Standard = 'standardCrates' | 'plainTraits' | 'selfContainedTraits' | 'providedMethods' | 'prelude';

const lists = data as CommonConventions &
  Record<Attributes | Wrappers | Standard, string[]> & {
    macros: Record<
      'expressions' | 'items' | 'branching' | 'quoting' | 'matching' | 'standard' | 'folderModules',
      string[]
    >;
  };

const oneOf = (globs: string[]): ((name: string) => boolean) => memoize(anyGlobMatcher(globs));

export const CONVENTIONS = compileConventions(lists);

/** What kind of thing a name is known to be. */
export const IS = {
  inertAttribute: oneOf(lists.inertAttributes),
  declaresNothing: oneOf(lists.plainAttributes),
  testAttribute: oneOf(lists.testAttributes),
  deadCodeLint: oneOf(lists.deadCodeLints),
  expressionMacro: oneOf(lists.macros.expressions),
  itemMacro: oneOf(lists.macros.items),
  branchingMacro: oneOf(lists.macros.branching),
  quotingMacro: oneOf(lists.macros.quoting),
  matchingMacro: oneOf(lists.macros.matching),
  standardMacro: oneOf(lists.macros.standard),
  folderMacro: oneOf(lists.macros.folderModules),
  standardCrate: oneOf(lists.standardCrates),
  pointer: oneOf(lists.pointers),
  container: oneOf(lists.containers),
  unwrapping: oneOf(lists.unwrapping),
  rewrapping: oneOf(lists.rewrapping),
  plainTrait: oneOf(lists.plainTraits),
  selfContainedTrait: oneOf(lists.selfContainedTraits),
  providedMethod: oneOf(lists.providedMethods),
  inPrelude: oneOf(lists.prelude),
};

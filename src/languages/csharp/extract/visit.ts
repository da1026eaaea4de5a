import type { Expression } from '../../../facts/types.js';
import type { Syntax } from '../../shared/syntax.js';
import type { Place } from './place.js';

export type Visit = (place: Place, node: Syntax | undefined, flags?: number) => Expression;

/** By node types, with spaces between them. A handler returns what its node holds, if that is known. */
export type Handlers = Record<
  string,
  (place: Place, node: Syntax, visit: Visit, flags: number) => Expression | undefined
>;

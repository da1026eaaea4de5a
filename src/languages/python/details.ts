import type { Expression, Facts } from '../../facts/types.js';

/** What the extractor tells the layout, beyond the common facts. */
export interface Details {
  /** Every name that the module binds: a symbol, an import, or unknown. */
  globals: [name: string, value: Expression][];
  /** The indexes of `from … import *`. */
  stars: number[];
  hasConditionalStar?: boolean;
  /** The indexes of `import a.b`, which binds `a`. */
  bindsTop: number[];
  /** `__all__`. `partial`: some of it is computed. */
  listed?: { names: string[]; partial: boolean };
  /** All the names that its `__getattr__` supplies. */
  served?: string[];
  /** It tests whether it is `__main__`. */
  hasMainGuard?: boolean;
  /** Other folders may add modules to its package. */
  sharesPath?: boolean;
  /** How the computed names start that it asks objects for: `on_` of `getattr(x, f"on_{event}")`. */
  memberPrefixes: string[];
  /** Classes that learn of their subclasses, or are asked for them. */
  registries: Expression[];
  /** Classes that are passed to a call, or whose new object is. */
  handedOver: { type: Expression; callee: Expression }[];
}

/** A free name and a specifier that stand for the file itself. No source can spell it. */
export const OWN_MODULE = '<module>';
/** A free name for the nearest package above the file. */
export const OWN_PACKAGE = '<package>';
/** With an index into `handedOver`: a free name for that class, if the callee is from outside the repository. */
export const HANDED_OVER = '<handed over>';

export function emptyDetails(): Details {
  return { globals: [], stars: [], bindsTop: [], memberPrefixes: [], registries: [], handedOver: [] };
}

export function detailsOf(facts: Facts | undefined): Details {
  return (facts?.details as Details | undefined) ?? emptyDetails();
}

export function isSpecial(name: string): boolean {
  return /^__.+__$/.test(name);
}

export function isPrivate(name: string): boolean {
  return name.startsWith('_') && !isSpecial(name);
}

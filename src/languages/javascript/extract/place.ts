import type { CallExpression, NewExpression, Node } from '@oxc-project/types';
import type { Signature } from '../../../facts/signatures.js';
import { mentionsIn } from '../../../facts/strings.js';
import {
  emptyFacts,
  TOP_LEVEL,
  Use,
  type Expression,
  type Facts,
  type ImportFact,
  type Owner,
} from '../../../facts/types.js';
import { getOrAdd } from '../../../support/collections.js';
import { Scope, type Space } from './scope.js';

/** The facts of one file while the walk fills them in. */
export interface Draft {
  facts: Facts;
  typescript: boolean;
  lineAt: (offset: number) => number;
  visit: (node: Node | null | undefined, at: Place, use?: number) => void;
  /** The import that each `require` or `import()` stands for. */
  loads: Map<Node, number>;
  /** Paths that are given to a call which never runs what lies there. */
  unloadedPaths: Set<Node>;
  symbolsByName: Map<string, number>;
  mentions: Map<Owner, Set<string>>;
  /** How often each member name is assigned to. */
  memberWrites: Map<string, number>;
  signed: Map<number, Record<'overloads' | 'implementations', Signature[]>>;
  /** Parameters of plain JavaScript, as `OWNER NAME`, or by name alone where a comment says so. */
  mayBeLeftOut: Set<string>;
  voidAliases: Set<string>;
  /** Lines on which a comment silences the compiler. */
  uncheckedLines: number[];
  /** Names may be used before they are declared, so these wait for the end of the walk, and run in this order. */
  assignments: { name: string; scope: Scope }[];
  uses: PendingUse[];
  later: (() => void)[];
  hasModuleSyntax: boolean;
  hasComputedLoad: boolean;
  hasJsx: boolean;
}

export interface PendingUse {
  at: Place;
  offset: number;
  use: number;
  subject: { name: string; space: Space } | (() => Expression);
  /** The call whose callee it is. */
  call: CallExpression | NewExpression | undefined;
}

/** Where in a file the walk is. */
export interface Place {
  draft: Draft;
  scope: Scope;
  owner: Owner;
  /** Inside a function, so not run on load. */
  lazy: boolean;
  inType: boolean;
  /** In the signature of something decorated. */
  decorated: boolean;
  /** What is named here is visible to users of the owner. */
  exposes: boolean;
  guarded: boolean;
}

export function startOfFile({ typescript, lineAt, visit }: Pick<Draft, 'typescript' | 'lineAt' | 'visit'>): Place {
  const draft: Draft = {
    typescript,
    lineAt,
    visit,
    facts: emptyFacts(),
    loads: new Map(),
    unloadedPaths: new Set(),
    symbolsByName: new Map(),
    mentions: new Map(),
    memberWrites: new Map(),
    signed: new Map(),
    mayBeLeftOut: new Set(),
    voidAliases: new Set(),
    uncheckedLines: [],
    assignments: [],
    uses: [],
    later: [],
    hasModuleSyntax: false,
    hasComputedLoad: false,
    hasJsx: false,
  };
  const scope = new Scope();
  return {
    draft,
    scope,
    owner: TOP_LEVEL,
    lazy: false,
    inType: false,
    decorated: false,
    exposes: false,
    guarded: false,
  };
}

/** Spreading would give places many shapes, which slows every read of them. */
function copyOf({ draft, scope, owner, lazy, inType, decorated, exposes, guarded }: Place): Place {
  return { draft, scope, owner, lazy, inType, decorated, exposes, guarded };
}

export function placeWith(at: Place, differences: Partial<Place>): Place {
  return Object.assign(copyOf(at), differences);
}

export function inNewScope(at: Place, holdsVars = false): Place {
  const inner = copyOf(at);
  inner.scope = new Scope(at.scope, holdsVars);
  return inner;
}

export function inType(at: Place): Place {
  if (at.inType) return at;
  const inner = copyOf(at);
  inner.inType = true;
  return inner;
}

export function exposing(at: Place, exposes: boolean): Place {
  if (at.exposes === exposes) return at;
  const inner = copyOf(at);
  inner.exposes = exposes;
  return inner;
}

export function addUse(at: Place, offset: number, subject: PendingUse['subject'], use = 0): void {
  const exposes = at.exposes && (at.inType || !(use & Use.through)) ? Use.exposes : 0;
  at.draft.uses.push({ at, offset, subject, use: use | exposes, call: undefined });
}

export function addImport(at: Place, specifier: string, offset: number, traits: Partial<ImportFact> = {}): number {
  const fact: ImportFact = { specifier, line: at.draft.lineAt(offset), from: at.owner, names: [], ...traits };
  if (at.lazy) fact.lazy = true;
  if (at.guarded) fact.guarded = true;
  return at.draft.facts.imports.push(fact) - 1;
}

export function addMention(at: Place, text: string): void {
  for (const mention of mentionsIn(text)) getOrAdd(at.draft.mentions, at.owner, () => new Set()).add(mention);
}

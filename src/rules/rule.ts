import type * as v from 'valibot';
import type { Pairing } from '../change/pairing.js';
import type { ChangedSymbol } from '../change/symbols.js';
import type { RuleSpec } from '../config/schema.js';
import type { Config, Level, Severity } from '../config/types.js';
import type { Endpoint, Endpoints, Request } from '../endpoints/types.js';
import type { Impact } from '../graph/dependents.js';
import type { Liveness } from '../graph/liveness.js';
import type { Marking } from '../graph/roots.js';
import type { Graph, NodeId } from '../graph/types.js';
import type { Coverage } from '../records/coverage.js';
import type { History } from '../records/history.js';
import type { OwnersOf } from '../records/owners.js';
import type { TangleSearch } from './parts/tangles.js';

export interface Place {
  path: string;
  line: number;
}

export interface Evidence extends Place {
  label: string;
}

/** What a rule finds. The engine decides what is ignored or silenced. */
export interface Draft extends Place {
  severity: Level;
  symbol?: string;
  /** What is wrong, as a sentence. */
  message: string;
  /** The way out, as a sentence. */
  fix: string;
  evidence: Evidence[];
  /** For a chain: the names of the things that its links join, one more than `evidence`. */
  chain?: string[];
  /** What tells it from others of its rule. No line or folder belongs here. */
  identity: string[];
  /** The change caused it. Always true without a base. */
  isNew: boolean;
  /** It is new although its like was there before, so undoing the change does not fix it. */
  onlyWorsens?: boolean;
  /** Other places where an earlier run may have shown it, and where a `gate-ignore` of it may therefore stand. */
  alsoAt?: Place[];
}

export type RuleDraft = Draft & { rule: string; severity: Severity };

/** One snapshot under one rules file. */
export interface Side extends Marking {
  graph: Graph;
  config: Config;
  /** It is ignored or generated. */
  isIgnored(path: string): boolean;
  liveness(): Liveness;
  tangles: TangleSearch;
  endpoints(): Endpoints;
  /** Whether a test can run it, for all that Gate sees. */
  testsReach(node: NodeId): boolean;
}

/** How a symbol is reached from outside its program. */
export interface Exposure {
  /** It is their handler, or their handlers reach it. */
  endpoints: readonly Endpoint[];
  /** Requests that lead to it, and the further endpoints that make them. Both are inferred, so no rule reads them. */
  clients: readonly Request[];
  inferred: readonly Endpoint[];
}

export const RISK_LEVELS = ['low', 'medium', 'high'] as const;
export type RiskLevel = (typeof RISK_LEVELS)[number];

export interface Risk {
  level: RiskLevel;
  score: number;
  /** In words and figures, with no text from the repository. */
  reasons: string[];
}

export interface SymbolChange extends ChangedSymbol {
  /** The base for a removed symbol, else the head. */
  graph: Graph;
  impact: Impact;
  /** It is no test or sample, and did more than move or follow a rename. Only then has it exposure and risk. */
  altersProduct: boolean;
  exposure: Exposure;
  risk: Risk;
}

/** The earlier of two sides. */
export type Before = Side & { pairing: Pairing };

/** What is known besides the code. */
export interface Records {
  history?: History;
  coverage?: Coverage;
  ownersOf?: OwnersOf;
}

export interface Comparison {
  records: Records;
  after: Side;
  /** Absent when everything is new. */
  before: Before | undefined;
  changes: readonly SymbolChange[];
  /** Old findings will be shown, not only counted. */
  withExisting: boolean;
  /** For each name that a rule `searches`, the files that are not source and hold it. */
  mentions: ReadonlyMap<string, readonly string[]>;
}

/** What rules about other rules' findings are given besides. */
export interface Hindsight {
  rules: readonly Rule[];
  /** The `gate-ignore` comments that silence something, as `path:line`. */
  silencing: { after: ReadonlySet<string>; before: ReadonlySet<string> };
  /** New findings that the change itself hides, each with how. */
  hidden: readonly { draft: RuleDraft; by: string }[];
}

export type Context<Options> = Comparison & Hindsight & { options: Options };

export interface Rule<Options = never> extends RuleSpec {
  docs: { summary: string; details: string; fix: string };
  /** `change`: it needs a base. `once`: what it finds is never carried over, so it cannot be fixed either. */
  about: 'state' | 'change' | 'once';
  /** It applies to examples and fixtures too. */
  inSamples?: boolean;
  /** Names to look for in the files that are not source. */
  searches?(comparison: Comparison): string[];
  /** Why it cannot check this change, as a sentence. The report says so once. */
  hindrance?(comparison: Comparison): string | undefined;
  check(context: Context<Options>): Draft[];
}

type OptionsOf<Schemas extends RuleSpec['options']> = { severity: Severity } & {
  [Key in keyof Schemas]?: v.InferOutput<Schemas[Key]>;
};

/** Infers the type of a rule's options from their schemas. */
export function defineRule<Schemas extends RuleSpec['options']>(
  rule: Rule<OptionsOf<Schemas>> & { options: Schemas },
): Rule {
  return rule;
}

export function placeKey({ path, line }: Place): string {
  return `${path}:${line}`;
}

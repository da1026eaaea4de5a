import type { ChangeKind } from '../change/symbols.js';
import type { Severity } from '../config/types.js';
import type { Endpoint } from '../endpoints/types.js';
import type { Comparison, Risk } from '../rules/rule.js';

export type Verdict = 'pass' | 'warn' | 'fail';

export interface Finding {
  rule: string;
  severity: Severity;
  path: string;
  line: number;
  symbol: string | null;
  message: string;
  /** The way out. */
  fix: string;
  fingerprint: string;
  evidence: { path: string; line: number; label: string }[];
  /** When the evidence is a chain: the names of the things that its links join, in order. */
  chain?: string[];
}

export interface EndpointEntry extends Omit<Endpoint, 'handlers'> {
  /** It reaches the symbol only through a request. */
  inferred: boolean;
}

/** Code whose request matches a route that reaches the symbol. */
export interface ClientEntry {
  path: string;
  line: number;
  symbol: string | null;
  route: string;
  inferred: true;
}

export interface ChangeEntry {
  path: string;
  line: number;
  symbol: string;
  kind: ChangeKind;
  dependents: { files: number; symbols: number };
  tests: string[];
  risk: Risk;
  endpoints: EndpointEntry[];
  clients: ClientEntry[];
}

/** A package's folder or an owner, with how many of its files reach the change. */
export interface Neighbour {
  name: string;
  files: number;
}

export type Neighbours = Record<'packages' | 'owners', Neighbour[]>;

export const NO_NEIGHBOURS: Neighbours = { packages: [], owners: [] };

export interface Conclusions {
  /** The graphs that were judged, for a format that draws them. Absent only without `withExisting`, when none was needed. */
  compared?: Pick<Comparison, 'after' | 'before' | 'changes'>;
  verdict: Verdict;
  /** The new ones, worst first. */
  findings: Finding[];
  fixed: Finding[];
  existing: Finding[];
  changes: ChangeEntry[];
  /** Those of which the change edits no file. It may be absent when no symbol changed. */
  reaches?: Neighbours;
  analysed: {
    files: number;
    skipped: { path: string; reason: string }[];
    unresolvedImports: number;
    /** Folders of the projects where no dead file or export could be looked for. */
    withoutEntryPoints: string[];
    /** Rules that could not check this change. */
    notChecked: { rule: string; reason: string }[];
  };
}

/** What every format is made from. */
export interface Report extends Conclusions {
  base: string | null;
  /** A commit id, `staged` or `worktree`. */
  head: string;
  rules: { id: string; summary: string; details: string; fix: string }[];
  /** The head's files that hold findings. */
  sources: ReadonlyMap<string, Uint8Array>;
}

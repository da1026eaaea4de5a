// What the page is told. The browser code shares these types, so they import nothing.

/** An index of `PageData.files`. */
export type FileId = number;

export interface PageFile {
  path: string;
  imports: FileId[];
  isTest?: true;
  change?: 'added' | 'edited' | 'removed';
}

export interface PagePlace {
  path: string;
  line: number;
}

export interface PageFinding extends PagePlace {
  rule: string;
  status: 'fail' | 'warn' | 'note' | 'fixed';
  symbol: string | null;
  message: string;
  fix: string;
  /** Empty when the head has no such line. */
  source: string;
  evidence: (PagePlace & { label: string })[];
  /** `names` has one more item than `evidence`; `blamed` is the index of the link at fault. */
  chain?: { names: string[]; blamed: number };
}

/** A file, and its nearest use of what changed. */
export type PageDependent = [file: FileId, distance: number, via: FileId, line: number, uses: string];

/** Routes, packages, owners or the like. */
export interface PageListing {
  title: string;
  items: { text: string; place?: PagePlace; aside?: string }[];
  total: number;
}

/** The lists of a very large change are cut short; the counts never are. */
export interface PageReach {
  /** Nearest first. */
  dependents: PageDependent[];
  dependentCount: number;
  tests: FileId[];
  testCount: number;
  listings: PageListing[];
}

export interface PageChange extends PagePlace, PageReach {
  symbol: string;
  kind: string;
  risk: 'low' | 'medium' | 'high';
  reasons: string[];
}

export interface PageData {
  files: PageFile[];
  findings: PageFinding[];
  /** Riskiest first. */
  changes: PageChange[];
  /** Of all changed symbols together, outside their own files. Absent without a base. */
  reach?: PageReach;
  statistics: string[];
  /** What was not checked, as sentences. */
  caveats: string[];
}

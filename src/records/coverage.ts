/** What a report says of one file: whether each line that it lists ran, and the function that starts on a line. */
export interface FileCoverage {
  /** As the report spells it. */
  path: string;
  lines: [line: number, ran: boolean][];
  functions: [line: number, ran: boolean][];
}

export interface CoverageReport {
  /** Folders from which its relative paths may start. */
  roots: string[];
  files: FileCoverage[];
}

export interface Coverage {
  has(path: string): boolean;
  /** Whether a test ran the function that is declared on line `first`. Undefined when the report does not tell. */
  covers(path: string, first: number, last: number): boolean | undefined;
}

/** A file may have several records: one for each class, test or platform. */
export function coverageOf(byPath: ReadonlyMap<string, readonly FileCoverage[]>): Coverage {
  return {
    has: (path) => byPath.has(path),
    covers(path, first, last) {
      const within = (kind: 'lines' | 'functions'): FileCoverage['lines'] =>
        (byPath.get(path) ?? []).flatMap((file) => file[kind].filter(([line]) => first <= line && line <= last));
      const [lines, functions] = [within('lines'), within('functions')];
      if (lines.length > 0 && !lines.some(([, ran]) => ran)) return false;
      if (functions.some(([, ran]) => ran)) return true;
      // A function that starts after a listed line may be a nested one.
      const isOwn = (start: number): boolean => start === first || lines.every(([line]) => line >= start);
      if (functions.some(([start]) => isOwn(start))) return false;
      // In some languages a declaration runs when its file loads, so it counts only if it is all there is.
      const body = lines.filter(([line]) => line > first || first === last);
      return body.length > 0 ? body.some(([, ran]) => ran) : undefined;
    },
  };
}

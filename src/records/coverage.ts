export interface Coverage {
  /** Whether a test ran any of the lines. Undefined when the report has none of them. */
  covers(path: string, first: number, last: number): boolean | undefined;
}

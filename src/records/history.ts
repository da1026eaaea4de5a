/** The base's recent commits. */
export interface History {
  /** How many were read. */
  length: number;
  /** How many of them changed a file. */
  churnOf(path: string): number;
}

/** What is measured of a symbol. */
export interface SymbolMeasures {
  /** The first and last line of its whole declaration, decorators included. For overloads, of the first to the last. */
  span?: [first: number, last: number];
  /** For a function with a body, its nested functions included. */
  complexity?: [cognitive: number, cyclomatic: number];
  /** For a function with a body: a digest of its structure, blind to names and literals, and its number of nodes. */
  shape?: [digest: number, size: number];
}

export interface FileMeasures {
  /** Lines that hold more than comments and space. */
  linesOfCode?: number;
}

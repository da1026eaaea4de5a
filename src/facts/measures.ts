/** What is measured of a symbol. */
export interface SymbolMeasures {
  /** The first and last line of its whole declaration, decorators included. For overloads, of the first to the last. */
  span?: [first: number, last: number];
  /**
   * For a function with a body, its nested functions included. For overloads, and for a variable whose value holds
   * functions, the highest of them.
   */
  complexity?: [cognitive: number, cyclomatic: number];
  /**
   * A digest of the structure of a function's body, blind to names and literals, and its number of nodes. Absent when
   * the body is too small or too plain to be worth reusing. For overloads, of the largest.
   */
  shape?: [digest: number, size: number];
}

/** A body of fewer nodes has no shape. */
export const LEAST_SHAPE_SIZE = 20;

export interface FileMeasures {
  /** Lines that hold more than comments and space. */
  linesOfCode?: number;
  /** The words and numbers on them, which neither reformatting nor renaming adds to. */
  wordsOfCode?: number;
}

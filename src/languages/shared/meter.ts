import { LEAST_SHAPE_SIZE, type SymbolMeasures } from '../../facts/measures.js';
import { memoize } from '../../support/collections.js';
import { Digest, digestOf } from '../../support/hash.js';

/** What each construct adds. One that `deepens` also adds its level of nesting to the cognitive complexity. */
const COSTS = {
  branch: { cognitive: 1, cyclomatic: 1, deepens: true },
  switch: { cognitive: 1, cyclomatic: 0, deepens: true },
  elseIf: { cognitive: 1, cyclomatic: 1, deepens: false },
  else: { cognitive: 1, cyclomatic: 0, deepens: false },
  jump: { cognitive: 1, cyclomatic: 0, deepens: false },
  case: { cognitive: 0, cyclomatic: 1, deepens: false },
};

/** A use of `and` or `or`, with the sides that it joins. */
export interface Junction<Node> {
  operator: string;
  left: Node;
  right: Node;
}

type Figures = NonNullable<SymbolMeasures['complexity']>;

class Tally {
  cognitive = 0;
  cyclomatic = 1;
  size = 0;
  /** It is more than a list, or a switch, of assignments and calls. */
  computes = false;
  readonly shape = new Digest();
  /** Branches and switches in its own code, and in the functions inside it. */
  ownStructures = 0;
  innerStructures = 0;
  /** What each function directly inside it added, were it not nested. */
  readonly inner: Figures[] = [];

  unnested(): Figures {
    return [this.cognitive - this.innerStructures, this.cyclomatic];
  }

  /** A mere wrapper is as complex as the worst function in it. */
  asWrapper(): Figures {
    const figure = (metric: 0 | 1): number => {
      const parts = this.inner.map((figures) => figures[metric]);
      return parts.reduce((a, b) => a - b, this.unnested()[metric]) + parts.reduce((a, b) => Math.max(a, b), 0);
    };
    return [figure(0), figure(1)];
  }
}

/** Measures the outermost functions that a traversal passes through. */
export class Meter {
  /** The traversal raises it around the body of a branch or switch. */
  nesting = 0;
  /** The traversal raises it around what the shape is blind to. */
  blindness = 0;
  private depth = 0;
  private outerNesting = 0;
  private beforeInner: Figures = [0, 0];
  private tally: Tally | undefined;
  private readonly all: SymbolMeasures[] = [];

  enterFunction(): void {
    if (this.depth === 1 && this.tally) this.beforeInner = this.tally.unnested();
    if (this.depth++ > 0) return;
    this.tally = new Tally();
    this.outerNesting = this.nesting;
  }

  /** `mayBeWrapper`: if it has no branch of its own, the functions in it are measured apart. */
  leaveFunction(mayBeWrapper: boolean): void {
    const { tally } = this;
    if (--this.depth > 1 || !tally) return;
    if (this.depth === 1) {
      const [cognitive, cyclomatic] = tally.unnested();
      tally.inner.push([cognitive - this.beforeInner[0], cyclomatic - this.beforeInner[1]]);
      return;
    }
    const isWrapper = mayBeWrapper && tally.ownStructures === 0;
    const hasShape = tally.size >= LEAST_SHAPE_SIZE && tally.computes;
    this.all.push({
      complexity: isWrapper ? tally.asWrapper() : [tally.cognitive, tally.cyclomatic],
      ...(hasShape && { shape: [tally.shape.value(), tally.size] }),
    });
    this.tally = undefined;
  }

  count(construct: keyof typeof COSTS): void {
    const { tally } = this;
    if (!tally) return;
    const { cognitive, cyclomatic, deepens } = COSTS[construct];
    tally.cognitive += cognitive;
    tally.cyclomatic += cyclomatic;
    if (construct === 'branch') tally.computes = true;
    if (!deepens) return;
    tally.cognitive += this.nesting - this.outerNesting + this.depth - 1;
    if (this.depth > 1) tally.innerStructures++;
    else tally.ownStructures++;
  }

  /** A run of like operators costs one: each operator adds one, and each pair of like neighbours gives one back. */
  countJunction<Node>(node: Node, junctionOf: (node: Node) => Junction<Node> | undefined): void {
    const junction = junctionOf(node);
    if (!junction || !this.tally) return;
    const neighbour = (side: Node, towards: 'left' | 'right'): string | undefined => {
      let operator: string | undefined;
      for (let next = junctionOf(side); next; next = junctionOf(next[towards])) operator = next.operator;
      return operator;
    };
    const neighbours = [neighbour(junction.left, 'right'), neighbour(junction.right, 'left')];
    this.tally.cognitive += 1 - neighbours.filter((operator) => operator === junction.operator).length;
    this.tally.cyclomatic++;
    this.tally.computes = true;
  }

  /** Arithmetic, a comparison or a comprehension. */
  countOperation(): void {
    if (this.tally) this.tally.computes = true;
  }

  addNode(kind: number): void {
    if (!this.tally || this.blindness > 0) return;
    this.tally.shape.addNumber(kind);
    this.tally.size++;
  }

  /** Adds to the shape what is no node, such as an operator or the end of a list. */
  addMark(mark: number): void {
    if (this.blindness === 0) this.tally?.shape.addNumber(mark);
  }

  /** What holds several functions is no copy of one of them, so it has no shape. */
  measures(): SymbolMeasures {
    const [only = {}, another] = this.all;
    return another ? { complexity: this.all.reduce(joinMeasures).complexity } : only;
  }
}

/** The measures of two declarations that are one symbol. */
export function joinMeasures(a: SymbolMeasures, b: SymbolMeasures): SymbolMeasures {
  type Pair = [number, number];
  const join = (key: keyof SymbolMeasures, both: (x: Pair, y: Pair) => Pair): SymbolMeasures => {
    const [x, y] = [a[key], b[key]];
    const joined = x && y ? both(x, y) : (x ?? y);
    return joined ? { [key]: joined } : {};
  };
  return {
    ...join('span', (x, y) => [Math.min(x[0], y[0]), Math.max(x[1], y[1])]),
    ...join('complexity', (x, y) => [Math.max(x[0], y[0]), Math.max(x[1], y[1])]),
    ...join('shape', (x, y) => ((x[1] - y[1] || x[0] - y[0]) > 0 ? x : y)),
  };
}

/** A small number that stands for a node's type or for an operator. */
export const markOf = memoize((text: string) => digestOf(text) % 2 ** 30);

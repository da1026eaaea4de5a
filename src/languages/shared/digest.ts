import { memoize } from '../../support/collections.js';
import { Digest } from '../../support/hash.js';
import { countConstruct, isDecoratorBody, isFunction, isNested, leafOf } from './constructs.js';
import { markOf, Meter } from './meter.js';
import type { Syntax } from './syntax.js';

export type Part = Syntax | string | undefined;

/** What a formatter may add or drop. The shape of the tree says the same. */
const LAYOUT_TOKENS = new Set([',', ';', '(', ')', '\n', '\0']);
const END = 1;

/** The text of a literal may lie between its tokens. */
const hasOwnText = memoize((type: string) => /string_content|literal$/.test(type) && !/^(composite|func)_/.test(type));

/** One traversal that digests syntax trees, blind to comments and layout, and measures the functions in them. */
export class Reading {
  readonly digest = new Digest();
  readonly meter = new Meter();

  /** `leftOut` nodes, such as members, count for nothing. */
  constructor(private readonly leftOut: (node: Syntax) => boolean) {}

  add(part: Part): void {
    if (typeof part === 'object') this.addNode(part);
    else this.digest.addText(part ?? '');
  }

  addFunctionBody(body: Syntax): void {
    this.meter.enterFunction();
    this.addNode(body);
    this.meter.leaveFunction(isDecoratorBody(body));
  }

  private addNode(node: Syntax): void {
    if (this.leftOut(node)) return;
    const [only] = node.children;
    if (node.type === 'parenthesized_expression' && only) return this.addNode(only);
    const { meter } = this;
    const leaf = leafOf(node.type);
    const blinds = Number(leaf !== undefined);
    meter.addNode(markOf(leaf ?? node.type));
    meter.blindness += blinds;
    this.addOwn(node);
    const nests = countConstruct(node, meter);
    const opens = isFunction(node);
    if (opens) meter.enterFunction();
    for (const child of node.children) {
      const step = Number(nests && isNested(child));
      meter.nesting += step;
      this.addNode(child);
      meter.nesting -= step;
    }
    if (opens) meter.leaveFunction(false);
    this.digest.addNumber(END);
    meter.addMark(END);
    meter.blindness -= blinds;
  }

  private addOwn(node: Syntax): void {
    const { digest, meter } = this;
    digest.addNumber(markOf(node.type));
    // Only the field tells `a[n:]` from `a[:n]`.
    for (const child of node.children) if (child.role && !this.leftOut(child)) digest.addNumber(markOf(child.role));
    if ((node.children.length === 0 && node.tokens.length === 0) || hasOwnText(node.type)) digest.addText(node.text);
    for (const token of node.tokens) {
      if (LAYOUT_TOKENS.has(token)) continue;
      digest.addNumber(markOf(token));
      meter.addMark(markOf(token));
    }
  }
}

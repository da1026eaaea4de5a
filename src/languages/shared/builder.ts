import type { SymbolMeasures } from '../../facts/measures.js';
import type { Call, Signature } from '../../facts/signatures.js';
import { mentionsIn } from '../../facts/strings.js';
import {
  emptyFacts,
  TOP_LEVEL,
  Use,
  type Expression,
  type Facts,
  type ImportFact,
  type Owner,
  type ReferenceFact,
  type SymbolFact,
  type SymbolKind,
} from '../../facts/types.js';
import { getOrAdd, itemAt } from '../../support/collections.js';
import { digestOf } from '../../support/hash.js';
import { isFunctionBody } from './constructs.js';
import { Reading, type Part } from './digest.js';
import { joinMeasures } from './meter.js';
import type { Syntax } from './syntax.js';

export interface Declaration extends Omit<SymbolFact, 'line' | 'code' | 'signature'> {
  /** The whole declaration. It is left out of the digest of any symbol around it. */
  node: Syntax;
  /** Its name, which gives its line. */
  at: Syntax;
  /** Parameters, return type and modifiers. */
  signature: readonly Part[];
  /** The rest of it, without its name. */
  body: readonly Part[];
}

const MEASURED = new Set<SymbolKind>(['function', 'method', 'constructor', 'variable']);

/** Collects the facts of one file while a language walks its tree. */
export class FactsBuilder {
  readonly facts: Facts = emptyFacts();
  /** Every use with its place, which `facts.references` does not keep. */
  readonly uses: { at: Syntax; target: Expression; use: number }[] = [];
  private readonly declarations = new Map<string, { index: number; all: Declaration[] }>();
  private readonly references = new Map<string, ReferenceFact>();
  private readonly mentions = new Map<Owner, Set<string>>();
  private readonly leftOut = new Set<Syntax>();

  constructor(private readonly lineAt: (offset: number) => number) {}

  lineOf(node: Syntax): number {
    return this.lineAt(node.start);
  }

  symbol(index: number): SymbolFact {
    return itemAt(this.facts.symbols, index);
  }

  /** Returns the symbol's index. Declarations that share a name are one symbol: overloads, or branches of a condition. */
  declare(declaration: Declaration): number {
    const { node, at, signature: _signature, body: _body, ...traits } = declaration;
    const { symbols } = this.facts;
    const key = `${traits.parent} ${traits.qualifier} ${traits.name}`;
    const { index, all } = getOrAdd(this.declarations, key, () => ({ index: symbols.length, all: [] }));
    const isTest = traits.test === true || (traits.parent !== TOP_LEVEL && this.symbol(traits.parent).test === true);
    const symbol: SymbolFact = {
      ...traits,
      line: this.lineOf(at),
      code: 0,
      signature: 0,
      ...(isTest && { test: true }),
    };
    symbols[index] = all.length === 0 ? symbol : merged(this.symbol(index), symbol);
    all.push(declaration);
    this.leftOut.add(node);
    return index;
  }

  /** Keeps a node, such as a docstring, out of every digest. */
  leaveOut(node: Syntax): void {
    this.leftOut.add(node);
  }

  /** Returns the import's index. */
  addImport(specifier: string, at: Syntax, traits: Partial<ImportFact> = {}): number {
    return this.facts.imports.push({ specifier, line: this.lineOf(at), from: TOP_LEVEL, names: [], ...traits }) - 1;
  }

  /** Records one use of one name: the last step of `target`. `a.b.c` is three, the first two with `Use.through`. */
  refer(from: Owner, at: Syntax, target: Expression, flags = 0, call?: Call): void {
    if (target[0] === 'unknown' && target.length === 2) return;
    this.uses.push({ at, target, use: flags });
    const use = target[0] === 'unknown' ? flags & Use.write : flags;
    const line = this.lineOf(at);
    const reference = getOrAdd(this.references, `${from} ${use} ${target.join(' ')}`, (): ReferenceFact => ({
      from,
      line,
      target,
      use,
    }));
    reference.line = Math.min(reference.line, line);
    if (call && target[0] !== 'unknown') (reference.calls ??= []).push(call);
  }

  /** Records one way to call a symbol. */
  sign(index: number, signature: Signature): void {
    ((this.facts.signatures ??= {})[index] ??= []).push(signature);
  }

  /** Records the text of a string literal, which may name something. */
  mention(from: Owner, text: string): void {
    for (const mention of mentionsIn(text)) getOrAdd(this.mentions, from, () => new Set()).add(mention);
  }

  /** Top-level symbols that are not private become the file's exports. */
  finish(): Facts {
    const { facts } = this;
    for (const { index, all } of this.declarations.values()) {
      const own = new Set(all.map(({ node }) => node));
      const readings = all.map((one) => this.read(one, (node) => this.leftOut.has(node) && !own.has(node)));
      const symbol = this.symbol(index);
      // Sorted, so that reordering overloads changes nothing.
      symbol.signature = digestOf(...readings.map(({ signature }) => signature).sort());
      symbol.code = digestOf(...readings.map(({ code }) => code).sort());
      Object.assign(symbol, readings.map(({ measures }) => measures).reduce(joinMeasures));
      if (symbol.parent === TOP_LEVEL && !symbol.private && !symbol.test) {
        facts.exports.push({
          name: [symbol.qualifier, symbol.name].filter(Boolean).join('.'),
          value: ['symbol', index],
        });
      }
    }
    facts.references = [...this.references.values()];
    facts.mentions = [...this.mentions].map(([from, texts]) => ({ from, texts: [...texts] }));
    // A round through JSON makes fresh facts the same as cached ones, and lets go of the file's text.
    return JSON.parse(JSON.stringify(facts)) as Facts;
  }

  private read(
    { kind, node, signature, body }: Declaration,
    leftOut: (node: Syntax) => boolean,
  ): { signature: number; code: number; measures: SymbolMeasures } {
    const reading = new Reading(leftOut);
    for (const part of signature) reading.add(part);
    const signatureDigest = reading.digest.value();
    const isMeasured = MEASURED.has(kind);
    let { start } = node;
    for (const part of body) {
      if (isMeasured && typeof part === 'object' && isFunctionBody(part)) reading.addFunctionBody(part);
      else reading.add(part);
      // Rust's attributes stand beside their item.
      if (typeof part === 'object' && part.type === 'attribute') start = Math.min(start, part.start);
    }
    const measures: SymbolMeasures = {
      span: [this.lineAt(start), this.lineAt(Math.max(start, node.end - 1))],
      ...(isMeasured && reading.meter.measures()),
    };
    return { signature: signatureDigest, code: reading.digest.value(), measures };
  }
}

/** Keeps what is true of either declaration for liveness, and only what is true of both for types. */
function merged(first: SymbolFact, second: SymbolFact): SymbolFact {
  const agreed = (key: 'type' | 'returns'): Expression | undefined =>
    first[key]?.join() === second[key]?.join() ? first[key] : undefined;
  const joined = <T>(a: T[] | undefined, b: T[] | undefined): T[] | undefined => (a && b ? [...a, ...b] : (a ?? b));
  return {
    ...first,
    type: agreed('type'),
    returns: agreed('returns'),
    bases: joined(first.bases, second.bases),
    fields: joined(first.fields, second.fields),
    decorators: joined(first.decorators, second.decorators),
    private: first.private && second.private,
    test: first.test && second.test,
    implicit: first.implicit || second.implicit,
    public: first.public || second.public,
    eager: first.eager || second.eager,
    open: first.open || second.open || first.kind !== second.kind || undefined,
  };
}

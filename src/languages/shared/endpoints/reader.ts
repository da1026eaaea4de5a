import { TOP_LEVEL } from '../../../facts/types.js';
import { readCall, type Site } from './calls.js';
import { readDefinition } from './definitions.js';
import { readLoop } from './loops.js';
import type { Place, Sheet, Value } from './sheet.js';
import type { Call, Group, Pair, Term } from './terms.js';
import { formatted, joined } from './texts.js';
import { noteConstants, readBinding, readName, readReturn, type Reading } from './variables.js';

/** Runs through a file once, in order, and keeps track of which values are paths, routers and clients. */
export class Reader implements Reading {
  private readonly values = new Map<Term, Value>();
  private readonly valueOf = (term: Term): Value => this.values.get(term) ?? {};

  constructor(readonly sheet: Sheet) {}

  readFile(file: Term): void {
    noteConstants(this.sheet, file);
    this.read(file, { owner: TOP_LEVEL, variables: new Map() });
  }

  read(term: Term, place: Place): Value {
    const value = this.evaluate(term, place);
    this.values.set(term, value);
    return value;
  }

  siteOf(term: Term, place: Place): Site | undefined {
    const callee = term.kind === 'call' ? term.callee : term;
    const terms = term.kind === 'call' ? term.arguments : [];
    for (const part of [callee, ...terms]) this.read(part, place);
    if (callee.kind !== 'name') return undefined;
    const { sheet, valueOf } = this;
    return { sheet, place, callee, terms, valueOf, receiver: callee.of && valueOf(callee.of) };
  }

  private evaluate(term: Term, place: Place): Value {
    switch (term.kind) {
      case 'text':
        return { text: term.text };
      case 'join':
        return this.sumOf(term.parts.map((part) => this.read(part, place)));
      case 'name':
        return readName(this, term, place);
      case 'call':
        return this.called(term, place);
      case 'binding':
        return readBinding(this, term, place);
      case 'function':
      case 'class':
        return readDefinition(this, term, place);
      case 'pair':
        return this.read(term.value, this.placeIn(term, place));
      case 'return':
        return readReturn(this.sheet, this.read(term.value, place), place);
      case 'loop':
        return readLoop(this, term, place);
      default:
        return this.grouped(term, place);
    }
  }

  private grouped({ kind, items }: Group, place: Place): Value {
    const value: Value = {};
    const inside = kind === 'list' ? { ...place, list: value } : place;
    for (const item of items) this.read(item, inside);
    if (kind === 'other') return value;
    value.members = new Map(
      items.map((item, index) => [item.kind === 'pair' ? item.key : String(index), this.valueOf(item)]),
    );
    return value;
  }

  /** A property that holds a function may be a symbol. */
  private placeIn({ key, start, value }: Pair, place: Place): Place {
    const owner = value.kind === 'function' ? this.sheet.symbolAt({ name: key, at: start }, place.owner) : undefined;
    return owner === undefined ? place : { ...place, owner, within: undefined };
  }

  private sumOf(parts: readonly Value[]): Value {
    if (!parts.some(({ kind }) => kind === 'router')) return joined(parts);
    const sum: Value = { kind: 'router' };
    for (const part of parts) this.sheet.mount(sum, part);
    return sum;
  }

  private called(term: Call, place: Place): Value {
    const site = this.siteOf(term, place);
    return site ? (readCall(site) ?? this.resultOf(site)) : {};
  }

  /** A call of no known form may pass routers on, or return one. */
  private resultOf({ receiver, callee, terms }: Site): Value {
    const { vocabulary } = this.sheet;
    const given = terms.map(this.valueOf);
    if (vocabulary.matches('formats', callee.name)) {
      return formatted(receiver?.text === undefined ? given : [receiver, ...given]);
    }
    const target = this.valueOf(callee);
    const isExtension = receiver?.kind === 'router' && vocabulary.matches('extensions', callee.name);
    this.pass(isExtension ? [receiver, ...given] : given, target);
    const isBuilder = receiver?.kind === 'client' || receiver?.label !== undefined;
    if (receiver && (isExtension || isBuilder || vocabulary.matches('sameRouter', callee.name))) return receiver;
    return target.result ?? { origin: target.origin, isResult: true };
  }

  private pass(values: readonly Value[], { parameters, origin }: Value): void {
    for (const [position, value] of values.entries()) {
      if (!this.sheet.isRouter(value)) continue;
      const parameter = parameters ? parameters[position] : origin && { origin, position };
      if (parameter) this.sheet.mount(value, parameter);
    }
  }
}

import { HOLE } from '../../../facts/endpoints.js';
import { TOP_LEVEL, type Owner } from '../../../facts/types.js';
import { matchesAt, readCall, type Site } from './calls.js';
import { readDecorators, routersOfClass } from './decorators.js';
import type { Place, Sheet, Value } from './sheet.js';
import { type Binding, type Call, type Definition, type Name, type Term } from './terms.js';

const LONGEST_TEXT = 500;

/** Runs through a file once, in order, and keeps track of which values are paths, routers and clients. */
export class Reader {
  private readonly values = new Map<Term, Value>();
  private readonly valueOf = (term: Term): Value => this.values.get(term) ?? {};

  constructor(private readonly sheet: Sheet) {}

  readFile(file: Term): void {
    this.noteConstants(file);
    this.read(file, { owner: TOP_LEVEL, variables: new Map() });
  }

  /** A constant may be used above its declaration. */
  private noteConstants(term: Term): void {
    if (term.kind === 'binding' && term.value?.kind === 'text') {
      this.sheet.fields.set(term.target.name, { text: term.value.text });
    }
    const inner = term.kind === 'class' ? term.body : term.kind === 'other' ? term.items : [];
    for (const item of inner) this.noteConstants(item);
  }

  private read(term: Term, place: Place): Value {
    const value = this.evaluate(term, place);
    this.values.set(term, value);
    return value;
  }

  private evaluate(term: Term, place: Place): Value {
    switch (term.kind) {
      case 'text':
        return { text: term.text };
      case 'join':
        return this.joined(term.parts.map((part) => this.read(part, place)));
      case 'name':
        return this.named(term, place);
      case 'call':
        return this.called(term, place);
      case 'binding':
        return this.bound(term, place);
      case 'function':
      case 'class':
        return this.defined(term, place);
      case 'pair': {
        const owner =
          term.value.kind === 'function'
            ? this.sheet.symbolAt({ name: term.key, at: term.start }, place.owner)
            : undefined;
        return this.read(term.value, owner === undefined ? place : { ...place, owner, within: undefined });
      }
      case 'return':
        return this.returned(this.read(term.value, place), place);
      default: {
        const value: Value = {};
        const inside = term.kind === 'list' ? { ...place, list: value } : place;
        for (const item of term.items) this.read(item, inside);
        return value;
      }
    }
  }

  private joined(parts: readonly Value[]): Value {
    if (parts.some(({ text }) => text !== undefined)) {
      const text = parts.map((part) => part.text ?? HOLE).join('');
      return text.length > LONGEST_TEXT ? {} : { text };
    }
    if (!parts.some(({ kind }) => kind === 'router')) return {};
    const sum: Value = { kind: 'router' };
    for (const part of parts) this.sheet.mount(sum, part);
    return sum;
  }

  private named(term: Name, place: Place): Value {
    const { fields, vocabulary } = this.sheet;
    const { name, of } = term;
    const elsewhere: Value = { name, origin: { start: term.at, end: term.end } };
    if (vocabulary.matches('clientNames', name)) elsewhere.seemsClient = true;
    if (!of) return variableAt(place, name) ?? fields.get(name) ?? elsewhere;
    const holder = this.read(of, place);
    if (holder.kind && vocabulary.matches('sameRouter', name)) return holder;
    const isOwn = holder.isGiven || /^(this|self)$/.test(holder.name ?? '') || holder.name === place.holder?.name;
    const field = fields.get(name);
    if (field && (isOwn || /^[A-Z]/.test(holder.name ?? ''))) return field;
    return isOwn ? this.described(elsewhere, name) : elsewhere;
  }

  /** Adds what a variable's type, or else its name, says of it. */
  private described(value: Value, name: string, type?: string): Value {
    const { vocabulary } = this.sheet;
    value.name ??= name;
    if (value.kind || value.text !== undefined || value.parameters) return value;
    if (vocabulary.matches('partTypes', type)) Object.assign(value, { kind: 'router', isPart: true });
    else if (vocabulary.matches('routerTypes', type)) value.kind = 'router';
    else if (vocabulary.matches('clientTypes', type) || vocabulary.matches('clientNames', name))
      value.seemsClient = true;
    else if (vocabulary.matches('routerNames', name)) value.kind = 'router';
    return value;
  }

  private siteOf(term: Term, place: Place): Site | undefined {
    const callee = term.kind === 'call' ? term.callee : term;
    const terms = term.kind === 'call' ? term.arguments : [];
    this.read(callee, place);
    for (const argument of terms) this.read(argument, place);
    if (callee.kind !== 'name') return undefined;
    const { sheet, valueOf } = this;
    return { sheet, place, callee, terms, valueOf, receiver: callee.of && valueOf(callee.of) };
  }

  private called(term: Call, place: Place): Value {
    const { sheet } = this;
    const site = this.siteOf(term, place);
    if (!site) return {};
    const known = readCall(site);
    if (known) return known;
    const { receiver, callee } = site;
    const given = term.arguments.map(this.valueOf);
    if (sheet.vocabulary.matches('formats', callee.name))
      return formatted(receiver?.text === undefined ? given : [receiver, ...given]);
    const target = this.valueOf(callee);
    const isExtension = receiver?.kind === 'router' && sheet.vocabulary.matches('extensions', callee.name);
    (isExtension ? [receiver, ...given] : given).forEach((value, index) => {
      const parameter = target.parameters ? target.parameters[index] : target.origin && { origin: target.origin };
      if (parameter && sheet.isRouter(value)) sheet.mount(value, parameter);
    });
    // Builders return what they are called on.
    if (receiver && (receiver.kind ?? receiver.label ?? sheet.vocabulary.matches('sameRouter', callee.name)))
      return receiver;
    return target.result ?? { origin: target.origin, isResult: true };
  }

  private bound(term: Binding, place: Place): Value {
    const { sheet } = this;
    const { target, type } = term;
    const symbol = place.within ? undefined : sheet.symbolAt(target, place.owner);
    const inside = symbol === undefined ? place : { ...place, owner: symbol };
    const given = term.value ? this.read(term.value, inside) : { isGiven: true };
    const earlier = target.of ? undefined : variableAt(place, target.name);
    if (term.adds) return this.added(earlier, given, place, target.name);
    // Another name for something from elsewhere says nothing of what that is.
    const value = term.value?.kind === 'name' ? given : this.described(given, target.name, type);
    this.hold(value, symbol);
    if (term.isModule) this.hold(value, TOP_LEVEL);
    if (symbol !== undefined && (value.parameters ?? term.value?.kind === 'class')) return value;
    const isDefault = place.owner === TOP_LEVEL && !place.within && earlier?.text !== undefined;
    if (target.of || (place.holder && !place.within)) {
      if (value.kind ?? value.text ?? !sheet.fields.has(target.name)) sheet.fields.set(target.name, value);
    } else if (!isDefault) place.variables.set(target.name, value);
    return value;
  }

  private added(earlier: Value | undefined, value: Value, place: Place, name: string): Value {
    if (earlier?.text !== undefined) place.variables.set(name, this.joined([earlier, value]));
    else if (earlier && value.kind === 'router') this.sheet.mount(Object.assign(earlier, { kind: 'router' }), value);
    return {};
  }

  private hold(value: Value, symbol: Owner | undefined): void {
    if (symbol === undefined || value.text !== undefined) return;
    value.heldBy = [...new Set([...(value.heldBy ?? []), symbol])];
    if (value.kind) this.sheet.indexOf(value);
  }

  private returned(value: Value, { within, owner }: Place): Value {
    if (!within || value.text !== undefined) return {};
    if (value.kind) within.value.result = value;
    if (within.isOutermost && owner !== TOP_LEVEL) this.hold(value, owner);
    return {};
  }

  private defined(term: Definition, place: Place): Value {
    const { sheet } = this;
    const symbol = term.name && sheet.symbolAt(term.name, place.owner);
    const owner = symbol ?? place.owner;
    const isOutermost = symbol !== undefined || !place.within;
    const inside: Place = { owner, variables: new Map(), outer: place, holder: place.holder };
    const parameters = term.parameters.map(({ name, type }) => {
      const givenTo = isOutermost && owner !== TOP_LEVEL ? owner : undefined;
      const parameter = this.described({ isGiven: true, givenTo }, name, type);
      inside.variables.set(name, parameter);
      return parameter;
    });
    const value: Value = { code: term, parameters };
    const matches = term.decorators.flatMap((decorator) => {
      const site = this.siteOf(decorator, { ...place, owner });
      return site ? matchesAt(site, term.kind).slice(0, 1) : [];
    });
    const name = term.name?.name ?? '';
    if (term.kind === 'class') {
      inside.holder = { name, routers: routersOfClass(sheet, matches, term.base && this.read(term.base, place)) };
      for (const router of inside.holder.routers) this.holdClass(router, symbol);
    } else inside.within = { value, isOutermost };
    if (matches.length > 0) {
      readDecorators(matches, {
        name,
        handlers: symbol === undefined ? sheet.usedIn(term.body) : [['symbol', symbol]],
      });
    }
    if (name && symbol === undefined) place.variables.set(name, value);
    for (const item of term.body) this.read(item, inside);
    return value;
  }

  private holdClass(router: Value, symbol: Owner | undefined): void {
    if (symbol === undefined || !this.sheet.vocabulary.controllers) return;
    router.heldBy = [symbol];
    if (router.prefix !== undefined || /Controller/.test(this.sheet.source.facts.symbols[symbol]?.name ?? ''))
      this.sheet.indexOf(router);
  }
}

function variableAt(place: Place | undefined, name: string): Value | undefined {
  return place && (place.variables.get(name) ?? variableAt(place.outer, name));
}

function formatted([template, ...values]: readonly Value[]): Value {
  return {
    text: template?.text?.replace(
      /%[a-z]|\{[^{}]*\}/g,
      (slot) => (/^(%.|\{\})$/.test(slot) && values.shift()?.text) || HOLE,
    ),
  };
}

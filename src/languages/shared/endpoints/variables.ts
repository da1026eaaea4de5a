import { TOP_LEVEL, type Owner } from '../../../facts/types.js';
import { getOrAdd } from '../../../support/collections.js';
import type { Site } from './calls.js';
import type { Place, Sheet, Value } from './sheet.js';
import type { Binding, Name, Term } from './terms.js';
import { joined } from './texts.js';

export interface Reading {
  sheet: Sheet;
  read(term: Term, place: Place): Value;
  /** Reads the parts of a call or a decorator. Undefined when what it calls has no name. */
  siteOf(term: Term, place: Place): Site | undefined;
}

/** A constant may be used above its declaration. */
export function noteConstants(sheet: Sheet, term: Term, holder?: string): void {
  if (term.kind === 'binding' && term.value?.kind === 'text') {
    const { name } = term.target;
    for (const key of holder ? [name, `${holder}.${name}`] : [name]) sheet.fields.set(key, { text: term.value.text });
  }
  if (term.kind === 'class') for (const item of term.body) noteConstants(sheet, item, term.name?.name);
  if (term.kind === 'other') for (const item of term.items) noteConstants(sheet, item, holder);
}

function variableAt(place: Place | undefined, name: string): Value | undefined {
  return place && (place.variables.get(name) ?? variableAt(place.outer, name));
}

export function readName(reading: Reading, { name, of, at, end }: Name, place: Place): Value {
  const { sheet } = reading;
  const { fields, vocabulary } = sheet;
  const elsewhere = (): Value => ({
    name,
    origin: { start: at, end },
    seemsClient: vocabulary.matches('clientNames', name),
  });
  if (!of) {
    const known = variableAt(place, name) ?? fields.get(name);
    // The name in an import statement is no use, and leads nowhere.
    return known ?? (sheet.hasUseIn({ start: at, end }) ? getOrAdd(place.variables, name, elsewhere) : elsewhere());
  }
  const holder = reading.read(of, place);
  if (holder.kind && vocabulary.matches('sameRouter', name)) return holder;
  const member = holder.members?.get(name);
  if (member && (member.text ?? member.kind ?? member.origin)) return member;
  if (!holder.isGiven && holder.name !== 'this') return fields.get(`${holder.name}.${name}`) ?? elsewhere();
  return (
    fields.get(name) ?? getOrAdd(place.variables, `${holder.name}.${name}`, () => described(sheet, elsewhere(), name))
  );
}

/** Adds what a variable's type, or else its name, says of its value. */
export function described({ vocabulary }: Sheet, value: Value, name: string, type?: string): Value {
  value.name ??= name;
  if (value.kind || value.text !== undefined || value.parameters) return value;
  if (vocabulary.matches('partTypes', type)) return Object.assign(value, { kind: 'router', isPart: true });
  if (vocabulary.matches('routerTypes', type)) return Object.assign(value, { kind: 'router' });
  if (vocabulary.matches('clientTypes', type) || vocabulary.matches('clientNames', name)) value.seemsClient = true;
  else if (vocabulary.matches('routerNames', name)) value.kind = 'router';
  return value;
}

export function readBinding(reading: Reading, term: Binding, place: Place): Value {
  const { sheet } = reading;
  const { target, type } = term;
  const symbol = place.within ? undefined : sheet.symbolAt(target, place.owner);
  const inside = symbol === undefined ? place : { ...place, owner: symbol };
  const given = term.value ? reading.read(term.value, inside) : { isGiven: true };
  if (term.adds) return add(sheet, target, given, place);
  if (sheet.vocabulary.matches('baseUrls', target.name)) sheet.baseUrl ??= given.text;
  // Another name for something from elsewhere says nothing of what that is.
  const value = term.value?.kind === 'name' ? given : described(sheet, given, target.name, type);
  hold(sheet, value, symbol);
  if (term.isModule) hold(sheet, value, TOP_LEVEL);
  // Linking finds a function that is a symbol.
  if (symbol === undefined || !value.parameters) assign(sheet, target, value, place);
  return value;
}

function assign({ fields }: Sheet, { name, of }: Name, value: Value, place: Place): void {
  if (of || (place.holder && !place.within)) {
    if (value.kind || value.text !== undefined || !fields.has(name)) fields.set(name, value);
  } else if (place.within || place.variables.get(name)?.text === undefined) {
    // At the top of a file, the first text is the default of a setting.
    place.variables.set(name, value);
  }
}

function add(sheet: Sheet, { name, of }: Name, value: Value, place: Place): Value {
  const earlier = of ? undefined : variableAt(place, name);
  if (earlier?.text !== undefined) place.variables.set(name, joined([earlier, value]));
  else if (earlier && value.kind === 'router') sheet.mount(Object.assign(earlier, { kind: 'router' }), value);
  return {};
}

function hold(sheet: Sheet, value: Value, symbol: Owner | undefined): void {
  if (symbol === undefined || value.text !== undefined) return;
  value.heldBy = [...new Set([...(value.heldBy ?? []), symbol])];
  if (value.kind) sheet.indexOf(value);
}

export function readReturn(sheet: Sheet, value: Value, { within, owner }: Place): Value {
  if (within && value.kind) within.value.result = value;
  if (within?.isOutermost && owner !== TOP_LEVEL) hold(sheet, value, owner);
  return {};
}

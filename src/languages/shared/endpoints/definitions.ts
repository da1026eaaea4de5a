import { TOP_LEVEL, type Owner } from '../../../facts/types.js';
import { matchesAt } from './calls.js';
import { readDecorators, routersOfClass } from './decorators.js';
import type { Place, Sheet, Value } from './sheet.js';
import type { Definition } from './terms.js';
import { described, type Reading } from './variables.js';

/** A function's body is read once, where it stands, with parameters that linking may later fill. */
export function readDefinition(reading: Reading, term: Definition, place: Place): Value {
  const { sheet } = reading;
  const name = term.name?.name ?? '';
  const symbol = term.name && sheet.symbolAt(term.name, place.owner);
  const owner = symbol ?? place.owner;
  const isOutermost = symbol !== undefined || !place.within;
  const inside: Place = { owner, variables: new Map(), outer: place, holder: place.holder };
  const givenTo = isOutermost && owner !== TOP_LEVEL ? owner : undefined;
  const value: Value = { code: term, parameters: declareParameters(sheet, term, inside, givenTo) };
  const matches = term.decorators.flatMap((decorator) => {
    const site = reading.siteOf(decorator, { ...place, owner });
    return site ? matchesAt(site, term.kind).slice(0, 1) : [];
  });
  if (term.kind === 'class') {
    const base = term.base && reading.read(term.base, place);
    inside.holder = { name, routers: routersOfClass(sheet, matches, { name, symbol, base }) };
  } else inside.within = { value, isOutermost };
  if (matches.length > 0) {
    readDecorators(matches, { name, handlers: symbol === undefined ? sheet.usedIn(term.body) : [['symbol', symbol]] });
  }
  if (name && symbol === undefined) place.variables.set(name, value);
  for (const item of term.body) reading.read(item, inside);
  return value;
}

function declareParameters(sheet: Sheet, { parameters }: Definition, inside: Place, givenTo?: Owner): Value[] {
  const skipped = Number(parameters[0]?.name === 'self');
  return parameters.map(({ name, type }, index) => {
    const position = givenTo === undefined ? undefined : index - skipped;
    const parameter = described(sheet, { isGiven: true, givenTo, position }, name, type);
    inside.variables.set(name, parameter);
    return parameter;
  });
}

import type { Place, Value } from './sheet.js';
import type { Loop } from './terms.js';
import { described, type Reading } from './variables.js';

const MOST_ITEMS = 100;

/** A loop over a list that is written out is read once for each item. Loops inside it are read once. */
export function readLoop(reading: Reading, { variables, over, body }: Loop, place: Place): Value {
  const items = [...(reading.read(over, place).members?.values() ?? [])];
  const isRepeated = items.length <= MOST_ITEMS && items.some(isTelling) && !isInRepeat(place);
  for (const item of isRepeated ? items : [undefined]) {
    const inside: Place = { ...place, variables: new Map(), outer: place, isRepeated };
    for (const { name, key } of variables) {
      const known = key === undefined ? item : item?.members?.get(key);
      inside.variables.set(name, known ?? described(reading.sheet, { isGiven: true }, name));
    }
    reading.read(body, inside);
  }
  return {};
}

function isTelling({ text, kind, origin, members }: Value): boolean {
  return (text ?? kind ?? origin ?? members) !== undefined;
}

function isInRepeat(place: Place | undefined): boolean {
  return place !== undefined && (place.isRepeated === true || isInRepeat(place.outer));
}

const FIELD_MARK = '#';

export function isCapitalised(name: string): boolean {
  return /^[_$]*\p{Lu}/u.test(name);
}

/** `Cart`, but neither `cart` nor `CART`. */
export function looksLikeType(name: string): boolean {
  return isCapitalised(name) && /\p{Ll}/u.test(name);
}

/**
 * A type may have a field and a method of one name, so fields go by a marked name. A capitalised one needs no mark,
 * and must have none: in `Outer.Name` nothing tells a field from a nested type.
 */
export function fieldKey(name: string): string {
  return isCapitalised(name) ? name : FIELD_MARK + name;
}

export function withoutFieldMark(name: string): string {
  return name.startsWith(FIELD_MARK) ? name.slice(FIELD_MARK.length) : name;
}

/** The free name by which an expression starts at a package. */
export function packageKey(segments: readonly string[]): string {
  return `${segments.join('.')}.`;
}

export function packageOfKey(name: string): string | undefined {
  return name.endsWith('.') ? name.slice(0, -1) : undefined;
}

/** How many segments of a qualified type or member name its package takes, going by their case. */
export function packageLength(segments: readonly string[]): number {
  const firstType = segments.findIndex(isCapitalised);
  return firstType < 0 ? segments.length - 1 : firstType;
}

export function qualified(holder: string, name: string): string {
  return holder === '' ? name : `${holder}.${name}`;
}

export function isUnder(name: string, prefix: string): boolean {
  return name === prefix || name.startsWith(`${prefix}.`);
}

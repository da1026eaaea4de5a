import { getOrAdd, groupBy, memoize } from '../support/collections.js';

/** The owners of a path by the base's CODEOWNERS file. */
export type OwnersOf = (path: string) => readonly string[];

interface Line {
  number: number;
  /** The pattern's names from the root, with `**` for any number of them. */
  names: string[];
  owners: string[];
}

const WORD = /(?:\\.|\S)+/g;
const OWNER = /^(@[\w-]+(\/[\w.-]+)?|[^@]+@[\w-]+(\.[\w-]+)+)$/;
const ESCAPE = /\\(.)/g;
const WILD = /[*?\\]/;

/** Reads a CODEOWNERS file as GitHub does: invalid lines are skipped, and the last line that matches decides. */
export function parseOwners(text: string): OwnersOf {
  const spellings = new Map<string, string>();
  const firstSpelling = (owner: string): string => getOrAdd(spellings, owner.toLowerCase(), () => owner);
  const lines = text.split('\n').flatMap((row, number): Line[] => {
    const [pattern = '', ...rest] = row.match(WORD) ?? [];
    const owners = rest.join(' ').split('#', 1).join('').match(WORD) ?? [];
    if (!pattern || !isValid(pattern) || !owners.every((owner) => OWNER.test(owner))) return [];
    return [{ number, names: withoutRepeats(namesOf(pattern), '**'), owners: [...new Set(owners.map(firstSpelling))] }];
  });
  // A large file has thousands of lines, and only those that spell a name of the path, or none, can match.
  const byName = groupBy(lines, ({ names }) => names.findLast((name) => !WILD.test(name)));
  const matcherOf = memoize(nameMatcher);
  const fitsName = (glob: string, name: string): boolean => matcherOf(glob)(name);
  return memoize((path) => {
    const names = path.split('/');
    const candidates = [undefined, ...new Set(names)].flatMap((name) => byName.get(name) ?? []);
    candidates.sort((a, b) => b.number - a.number);
    return candidates.find((line) => fits(line.names, names, '**', fitsName))?.owners ?? [];
  });
}

/** False for a comment too. */
function isValid(pattern: string): boolean {
  return !/^\\?#/.test(pattern) && !/^!|[[\]\\]|^\/+$/.test(pattern.replace(ESCAPE, '_'));
}

function namesOf(pattern: string): string[] {
  const names = pattern.split('/').filter(Boolean);
  const above = pattern.slice(0, -1).includes('/') ? [] : ['**'];
  if (pattern.endsWith('/') || names.at(-1) === '**') return [...above, ...names, '*', '**'];
  return [...above, ...names, ...(names.at(-1) === '*' ? [] : ['**'])];
}

function nameMatcher(glob: string): (name: string) => boolean {
  if (!WILD.test(glob)) return (name) => name === glob;
  const signs = withoutRepeats(glob.match(/\\?./gsu) ?? [], '*');
  const fitsSign = (sign: string, character: string): boolean =>
    sign === '?' || (sign.startsWith('\\') ? sign.slice(1) : sign) === character;
  return (name) => fits(signs, [...name], '*', fitsSign);
}

function withoutRepeats(parts: readonly string[], anyRun: string): string[] {
  return parts.filter((part, index) => part !== anyRun || parts[index - 1] !== anyRun);
}

/** Goes back only to the last `anyRun`, of which no two are neighbours. A regular expression would take exponential time on many of them. */
function fits(
  pattern: readonly string[],
  items: readonly string[],
  anyRun: string,
  fitsOne: (part: string, item: string) => boolean,
): boolean {
  let [at, item] = [0, 0];
  let retry: { at: number; item: number } | undefined;
  while (item < items.length) {
    const part = pattern[at];
    if (part === anyRun) retry = { at: ++at, item };
    else if (part !== undefined && fitsOne(part, items[item] as string)) [at, item] = [at + 1, item + 1];
    else if (retry) [at, item] = [retry.at, ++retry.item];
    else return false;
  }
  return at + Number(pattern[at] === anyRun) === pattern.length;
}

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
    const [pattern, ...owners] = row.split('#', 1).join('').match(WORD) ?? [];
    if (!pattern || !isValid(pattern) || !owners.every((owner) => OWNER.test(owner))) return [];
    return [{ number, names: namesOf(pattern), owners: [...new Set(owners.map(firstSpelling))] }];
  });
  // A large file has thousands of lines, and only those that spell a name of the path, or none, can match.
  const byName = groupBy(lines, ({ names }) => names.findLast((name) => !WILD.test(name)));
  return memoize((path) => {
    const names = path.split('/');
    const candidates = [undefined, ...new Set(names)].flatMap((name) => byName.get(name) ?? []);
    candidates.sort((a, b) => b.number - a.number);
    return candidates.find((line) => fits(line.names, names, '**', fitsName))?.owners ?? [];
  });
}

function isValid(pattern: string): boolean {
  return !/^!|[[\]\\]|^\/+$/.test(pattern.replace(ESCAPE, '_'));
}

function namesOf(pattern: string): string[] {
  const names = pattern.split('/').filter(Boolean);
  const above = pattern.slice(0, -1).includes('/') ? [] : ['**'];
  if (pattern.endsWith('/') || names.at(-1) === '**') return [...above, ...names, '*', '**'];
  return [...above, ...names, ...(names.at(-1) === '*' ? [] : ['**'])];
}

function fitsName(glob: string, name: string): boolean {
  if (!WILD.test(glob)) return glob === name;
  const signs = glob.match(/\\?./gsu) ?? [];
  return fits(signs, [...name], '*', (sign, character) => sign === '?' || sign.replace(ESCAPE, '$1') === character);
}

/** Goes back only to the last `anyRun`. A regular expression would take exponential time on many of them. */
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
  return pattern.slice(at).every((part) => part === anyRun);
}

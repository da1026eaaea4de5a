import data from '../../../rules/conventions/javascript.yml';

/** The literal part of a value in a config file. `null` stands for what only running it would tell. */
export type Literal = string | null | Literal[] | { [key: string]: Literal };

/** A setting, named by its key after the key around it: `resolve.alias`. A file's `details` are a list of these. */
export type Setting = [name: string, value: Literal];

/** Starts a path that is taken from the folder of the file that spells it. */
export const OWN_FOLDER = '<dirname>';
/** Starts the source of a regular expression. */
export const EXPRESSION = '<regexp>';

export type Meaning = 'aliases' | 'mappers' | 'modules' | 'bases' | 'entries' | 'tests' | 'testFolders' | 'folders';

const { settings } = data as { settings: Record<Meaning, string[]> };
const MEANINGS = new Map(
  Object.entries(settings).flatMap(([meaning, names]) => names.map((name) => [name, meaning as Meaning])),
);

export const SETTING_NAMES: readonly string[] = [...MEANINGS.keys()];

export function keyOf(name: string): string {
  return name.slice(name.lastIndexOf('.') + 1);
}

export function meaningOf(name: string): Meaning | undefined {
  return MEANINGS.get(name) ?? MEANINGS.get(keyOf(name));
}

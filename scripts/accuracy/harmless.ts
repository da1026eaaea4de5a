import { posix } from 'node:path';
import { replaceSpans, wordPattern } from './text.js';
import { editOf, type Planter } from './trial.js';

const move: Planter = ({ survey }, path) => {
  const edits = survey.move(path);
  const publishes = survey.declarations(path).some(({ isPublished }) => isPublished);
  return edits && { edits, breaksUsers: publishes || survey.isPassedOn?.(path) };
};

const reformat: Planter = async ({ tree, survey }, path) => {
  const text = await survey.reformat(path);
  const edits = text === tree.get(path) ? undefined : editOf(path, text);
  return edits && { edits };
};

/** Shuffles the declarations of one group among their places. */
const reorder: Planter = ({ tree, survey, random }, path) => {
  const text = tree.get(path) ?? '';
  const free = survey.declarations(path).filter(({ group }) => group !== undefined);
  const group = random.shuffled(free)[0]?.group;
  const places = free.filter((declaration) => declaration.group === group);
  const texts = random.shuffled(places.map(({ start, end }) => text.slice(start, end)));
  const shuffled = replaceSpans(
    text,
    places.map((place, index) => ({ ...place, text: texts[index] ?? '' })),
  );
  return shuffled === text ? undefined : { edits: new Map([[path, shuffled]]) };
};

/** Replaces a name wherever it stands, in the names of files too. */
const rename: Planter = ({ tree, survey, distinctIn, holdersOf }, path) => {
  // A plain word such as `test` or `run` also means other things, in manifests and paths.
  const isTelling = (name: string): boolean => /[a-z][A-Z_]/.test(name);
  const namesFolder = (name: string): boolean =>
    [...tree.keys()].some((other) => wordPattern(name).test(posix.dirname(other)));
  const chosen = distinctIn(path).find(({ name }) => isTelling(name) && !namesFolder(name));
  if (!chosen) return undefined;
  const { name, isPublished } = chosen;
  const renamed = (text: string): string => text.replace(wordPattern(name), () => `${name}Anew`);
  const edits = new Map<string, string | undefined>();
  for (const other of new Set([...holdersOf(name), ...[...tree.keys()].filter((any) => renamed(any) !== any)])) {
    edits.set(other, undefined).set(renamed(other), renamed(tree.get(other) ?? ''));
  }
  return { edits, breaksUsers: isPublished || survey.isPassedOn?.(path, name) };
};

export const HARMLESS: Record<string, Planter> = { move, reformat, reorder, rename };

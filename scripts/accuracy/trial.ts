import type { Random } from '../support/random.js';
import type { Declaration, Edits, Survey, Tree } from './dialect.js';
import type { Finding } from './subject.js';
import { countWord } from './text.js';

export interface Trial {
  edits: Edits;
  /** An entry under `boundaries` in the rules file, which is otherwise `recommended`. */
  contract?: object;
  /** It moves or renames something that a library publishes, of which `api-change` rightly warns. */
  breaksUsers?: boolean;
  /** Recognises the finding that a fault must raise. A harmless change has none. */
  expected?: (finding: Finding) => boolean;
}

export interface Ground {
  tree: Tree;
  survey: Survey;
  random: Random;
  /** The declarations of a file, in random order, that no framework knows and whose name no other has. */
  distinctIn(path: string): Declaration[];
  /** The files, source or not, in which a word stands. */
  holdersOf(word: string): string[];
}

/** Undefined when the file offers no place for this kind of trial. */
export type Planter = (ground: Ground, path: string) => Promise<Trial | undefined> | Trial | undefined;

export function groundOf(tree: Tree, survey: Survey, random: Random): Ground {
  const declared = new Map<string, number>();
  for (const { name } of survey.files.flatMap(survey.declarations)) declared.set(name, (declared.get(name) ?? 0) + 1);
  return {
    tree,
    survey,
    random,
    distinctIn: (path) =>
      random.shuffled(survey.declarations(path).filter(({ name, isBound }) => !isBound && declared.get(name) === 1)),
    holdersOf: (word) => [...tree].filter(([, text]) => countWord(text, word) > 0).map(([path]) => path),
  };
}

export function editOf(path: string, text: string | undefined): Edits | undefined {
  return text === undefined ? undefined : new Map([[path, text]]);
}

import data from '../../../../rules/conventions/endpoints.yml';
import { memoize } from '../../../support/collections.js';

export type Role = 'path' | 'method' | 'handlers' | 'routers' | 'verbs' | 'name' | 'schedule' | 'options' | '_';

/** One way to write something. rules/conventions/endpoints.yml explains the keys. */
export interface Form {
  is: 'router' | 'client' | 'group' | 'mount' | 'route' | 'request' | 'label' | 'command' | 'job';
  call: string;
  on?: string;
  by?: 'router' | 'resource' | 'client' | 'label' | 'list';
  decorates?: 'function' | 'class';
  needs?: string;
  takes?: Role[];
  keys?: Record<string, Role>;
  method?: string;
  pathless?: boolean;
  plainPath?: boolean;
  distinct?: boolean;
  rooted?: boolean;
  base?: string;
  resource?: boolean;
  replaces?: boolean;
  passesPath?: boolean;
  members?: boolean;
  member?: string;
  shared?: string;
  dashes?: boolean;
}

type Pattern =
  | 'routerTypes'
  | 'partTypes'
  | 'routerNames'
  | 'clientTypes'
  | 'clientNames'
  | 'sameRouter'
  | 'extensions'
  | 'formats'
  | 'baseUrls';

interface Data extends Partial<Record<Pattern, string>> {
  hints: string[];
  forms: Form[];
  keepsSlash?: boolean;
  controllers?: { fallback: string };
}

export interface Vocabulary extends Pick<Data, 'keepsSlash' | 'controllers'> {
  /** Whether a file is worth reading. */
  hint: RegExp;
  matches(pattern: Pattern, name: string | undefined): boolean;
  /** The forms of a call by its last name, each with the method that the name spells. */
  formsOf(name: string): { form: Form; method: string | undefined }[];
}

const VERBS = 'get|post|put|patch|delete|head|options';
const VERB_AT_END = new RegExp(`(?:^|Method)(${VERBS})$`, 'i');

function spelled(pattern: string): string {
  return pattern
    .replaceAll('<verb>', VERBS)
    .replaceAll('<VERB>', VERBS.toUpperCase())
    .replaceAll(
      '<Verb>',
      VERBS.replace(/\b\w/g, (first) => first.toUpperCase()),
    );
}

export const whole = memoize((pattern: string) => new RegExp(`^(?:${spelled(pattern)})$`));

/** `POST` for `post` and `MethodPost`. */
export function verbIn(word: string | undefined): string | undefined {
  return VERB_AT_END.exec(word ?? '')?.[1]?.toUpperCase();
}

export const vocabularyOf = memoize((language: string): Vocabulary => {
  const given = (data as { languages: Record<string, Data> }).languages[language] as Data;
  const matcherOf = memoize((pattern: Pattern) =>
    memoize((name: string) => whole(given[pattern] ?? '(?!)').test(name)),
  );
  return {
    ...given,
    hint: new RegExp(spelled(given.hints.join('|'))),
    matches: (pattern, name) => name !== undefined && matcherOf(pattern)(name),
    formsOf: memoize((name: string) =>
      given.forms.flatMap((form) => {
        const match = whole(form.call).exec(name);
        return match ? [{ form, method: verbIn(match[1]) }] : [];
      }),
    ),
  };
});

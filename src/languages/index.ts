import { firstOf, memoize } from '../support/collections.js';
import { javascript } from './javascript/index.js';
import { java } from './java/index.js';
import { python } from './python/index.js';
import { go } from './go/index.js';
import { csharp } from './csharp/index.js';
import { rust } from './rust/index.js';
import type { Language } from './language.js';

const LANGUAGES: readonly Language[] = [javascript, java, python, go, csharp, rust];

export const languageOf = memoize((path: string): { language: Language; dialect: string } | undefined =>
  firstOf(LANGUAGES, (language) => {
    const dialect = language.dialectOf(path);
    return dialect === undefined ? undefined : { language, dialect };
  }),
);

import { once } from '../../support/collections.js';
import type { Language } from '../language.js';
import { dialectOf, LANGUAGE_NAME } from './dialects.js';

export const javascript: Language = {
  name: LANGUAGE_NAME,
  dialectOf,
  loadExtractor: once(async () => (await import('./extract/extractor.js')).createExtractor()),
  openLayout: async (...given) => (await import('./layout/layout.js')).openLayout(...given),
};

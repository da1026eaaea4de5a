import { once } from '../../support/collections.js';
import type { Language } from '../language.js';
import { dialectOf, LANGUAGE_NAME } from './dialects.js';

export const python: Language = {
  name: LANGUAGE_NAME,
  dialectOf,
  loadExtractor: once(async () => (await import('./extract/extractor.js')).createExtractor()),
  openLayout: async (snapshot, sources) => (await import('./layout/layout.js')).openLayout(snapshot, sources),
};

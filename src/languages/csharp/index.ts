import { once } from '../../support/collections.js';
import type { Language } from '../language.js';
import { LANGUAGE_NAME } from './details.js';

export const csharp: Language = {
  name: LANGUAGE_NAME,
  dialectOf: (path) => (path.endsWith('.cs') ? LANGUAGE_NAME : undefined),
  loadExtractor: once(async () => (await import('./extract/extractor.js')).createExtractor()),
  openLayout: async (snapshot, sources) => (await import('./layout/layout.js')).openLayout(snapshot, sources),
};

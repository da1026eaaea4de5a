import { once } from '../../support/collections.js';
import type { Language } from '../language.js';

export const rust: Language = {
  name: 'rust',
  dialectOf: (path) => (path.endsWith('.rs') ? 'rust' : undefined),
  loadExtractor: once(async () => (await import('./extract/extractor.js')).createExtractor()),
  openLayout: async (snapshot, sources) => (await import('./layout/layout.js')).openLayout(snapshot, sources),
};

import { once } from '../../support/collections.js';
import type { Language } from '../language.js';

export const go: Language = {
  name: 'go',
  dialectOf: (path) => (path.endsWith('.go') ? 'go' : undefined),
  loadExtractor: once(async () => (await import('./extract/extractor.js')).createExtractor()),
  openLayout: async (snapshot, sources) => (await import('./layout/layout.js')).openLayout(snapshot, sources),
};

import { createRequire } from 'node:module';
import { defineConfig } from 'vitest/config';
import { definitions, WASM_SUFFIX, yamlAsModule } from './scripts/build-values.js';

const LOCATION = '\0location:';

export default defineConfig({
  define: definitions(),
  plugins: [
    {
      name: 'data-files',
      enforce: 'pre',
      resolveId: (id) => (id.endsWith(WASM_SUFFIX) ? `${LOCATION}${id.slice(0, -WASM_SUFFIX.length)}.js` : undefined),
      load(id) {
        if (!id.startsWith(LOCATION)) return id.endsWith('.yml') ? yamlAsModule(id) : undefined;
        const file = createRequire(import.meta.url).resolve(id.slice(LOCATION.length, -'.js'.length));
        return `export default ${JSON.stringify(file)};`;
      },
    },
  ],
  test: {
    include: ['test/**/*.test.ts'],
    globalSetup: 'test/tools/install.ts',
    // Most tests wait for git, so no core needs to be kept free.
    maxWorkers: '100%',
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});

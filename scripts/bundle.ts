// Builds `dist/` and the JSON Schema of the rules file.
import { rmSync, writeFileSync } from 'node:fs';
import { build, type Plugin } from 'esbuild';
import { definitions, WASM_SUFFIX, yamlAsModule } from './build-values.js';
import { finishAsCommonJs } from './commonjs.js';
import { rulesFileJsonSchema } from './json-schema.js';
import { inputsOf, licenceNotices } from './licences.js';
import { bundlePage } from './page-bundle.js';

const dataFiles: Plugin = {
  name: 'data-files',
  setup(bundler) {
    bundler.onLoad({ filter: /\.yml$/ }, ({ path }) => ({ contents: yamlAsModule(path) }));
    bundler.onResolve({ filter: /\.wasm\?location$/ }, ({ path, resolveDir, kind }) =>
      bundler.resolve(path.slice(0, -WASM_SUFFIX.length), { resolveDir, kind }),
    );
  },
};

const page = await bundlePage();
rmSync('dist', { recursive: true, force: true });
const { metafile } = await build({
  entryPoints: { main: 'src/cli/main.ts', action: 'src/github/main.ts', worker: 'src/judge/worker.ts' },
  outdir: 'dist',
  bundle: true,
  splitting: true,
  minify: true,
  format: 'esm',
  platform: 'node',
  target: 'node20.19',
  mainFields: ['module', 'main'],
  legalComments: 'none',
  loader: { '.wasm': 'file' },
  assetNames: '[name]',
  define: {
    ...definitions(),
    GATE_PAGE_SCRIPT: JSON.stringify(page.script),
    GATE_PAGE_STYLE: JSON.stringify(page.style),
  },
  plugins: [dataFiles],
  metafile: true,
});
await finishAsCommonJs(
  Object.keys(metafile.outputs).filter((file) => file.endsWith('.js')),
  definitions(),
);
writeFileSync('dist/licenses.txt', licenceNotices([...inputsOf(metafile), ...page.inputs]));
writeFileSync('rules/gate.schema.json', `${JSON.stringify(rulesFileJsonSchema(), null, 2)}\n`);

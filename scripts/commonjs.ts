import { createHash } from 'node:crypto';
import { chmodSync, readFileSync, writeFileSync } from 'node:fs';
import { build, transform, type TransformOptions } from 'esbuild';

const AS_COMMONJS = {
  format: 'cjs',
  platform: 'node',
  target: 'node20.19',
  minify: true,
  supported: { 'dynamic-import': false },
} satisfies TransformOptions;
const OWN_PLACE = { 'import.meta.dirname': '__dirname', 'import.meta.filename': '__filename' };
const OWN_URL = 'var __url=require("node:url").pathToFileURL(__filename).href;';

/**
 * esbuild splits only ES modules, and Node starts CommonJS sooner and lets it be cached as bytecode. So the chunks are
 * converted, and the executable that loads them is built for exactly these.
 */
export async function finishAsCommonJs(chunks: readonly string[], define: Record<string, string>): Promise<void> {
  const hash = createHash('sha256');
  for (const chunk of chunks.toSorted()) {
    // Emscripten's loader has a variable named `require`, which would catch the call that this import becomes.
    const source = readFileSync(chunk, 'utf8').replaceAll('import("module")', 'process.getBuiltinModule("module")');
    const { code } = await transform(source, {
      ...AS_COMMONJS,
      define: { ...OWN_PLACE, 'import.meta.url': '__url' },
      banner: `"use strict";${source.includes('import.meta.url') ? OWN_URL : ''}`,
    });
    writeFileSync(chunk, code);
    hash.update(code);
  }
  await build({
    ...AS_COMMONJS,
    entryPoints: ['src/cli/start.ts'],
    outfile: 'dist/gate.js',
    bundle: true,
    define: { ...define, ...OWN_PLACE, GATE_BUNDLE: JSON.stringify(hash.digest('hex').slice(0, 16)) },
  });
  chmodSync('dist/gate.js', 0o755);
  writeFileSync('dist/package.json', '{ "type": "commonjs" }\n');
}

#!/usr/bin/env node
// The executable. It loads the rest of the bundle through V8's compile cache, which Node 20 does not offer by itself.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { cachedDataVersionTag } from 'node:v8';
import { Script } from 'node:vm';
import { tuneEngine } from '../judge/engine-flags.js';
import { findCodeFile, readCode, writeCode } from './compiled.js';

type Body = (exports: object, require: (name: string) => unknown, module: object, ...place: string[]) => void;

const requireBuiltin = createRequire(import.meta.filename);
// Node's own modules come precompiled only for the flags that it started with.
for (const name of ['child_process', 'crypto', 'diagnostics_channel', 'tty', 'zlib']) requireBuiltin(`node:${name}`);
tuneEngine();

const flags = cachedDataVersionTag();
const codeFile = process.argv.includes('--no-cache') ? undefined : findCodeFile(process.cwd());
const kept = codeFile === undefined ? new Map<string, Buffer>() : readCode(codeFile, flags);
const loaded = new Map<string, { script: Script; module: { exports: object } }>();

function load(name: string): unknown {
  if (!name.startsWith('./')) return requireBuiltin(name);
  const known = loaded.get(name);
  if (known) return known.module.exports;
  const filename = join(import.meta.dirname, name);
  const source = `(function(exports,require,module,__filename,__dirname){${readFileSync(filename, 'utf8')}\n})`;
  const script = new Script(source, { filename, cachedData: kept.get(name) });
  const module = { exports: {} };
  loaded.set(name, { script, module });
  (script.runInThisContext() as Body)(module.exports, load, module, filename, import.meta.dirname);
  return module.exports;
}

// Only at the end are the functions that a run needs all compiled.
process.on('exit', () => {
  const isComplete = [...loaded.values()].every(({ script }) => script.cachedDataRejected === false);
  if (codeFile === undefined || isComplete || process.exitCode === 2 || cachedDataVersionTag() !== flags) return;
  for (const [name, { script }] of loaded) kept.set(name, script.createCachedData());
  writeCode(codeFile, flags, kept);
});
load('./main.js');

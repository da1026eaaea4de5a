import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { parse } from 'yaml';

// What the bundler and the test runner both supply to the source.

/** All code that the facts of a blob depend on, and the lock file for the parsers' versions. */
function extractorBuild(): string {
  const sources = readdirSync('src', { recursive: true, encoding: 'utf8' })
    .map((path) => `src/${path.replaceAll('\\', '/')}`)
    .filter((path) => /^src\/(facts|languages|support|judge)\/.*\.ts$/.test(path))
    .sort();
  const conventions = readdirSync('rules/conventions')
    .sort()
    .map((name) => `rules/conventions/${name}`);
  const hash = createHash('sha256');
  for (const path of [...sources, ...conventions, 'package-lock.json']) hash.update(readFileSync(path));
  return hash.digest('hex').slice(0, 16);
}

export function definitions(): Record<string, string> {
  const { version } = JSON.parse(readFileSync('package.json', 'utf8')) as { version: string };
  return { GATE_VERSION: JSON.stringify(version), GATE_EXTRACTOR_BUILD: JSON.stringify(extractorBuild()) };
}

/** Presets and conventions are parsed here, so that a run without a rules file needs no YAML parser. */
export function yamlAsModule(path: string): string {
  return `export default ${JSON.stringify(parse(readFileSync(path, 'utf8')))};`;
}

export const WASM_SUFFIX = '?location';

import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { parse } from 'yaml';

// What the bundler and the test runner both supply to the source.

/** All that anything in the cache can depend on. The lock file stands for the parsers' versions. */
function buildId(): string {
  const filesIn = (folder: string): string[] =>
    readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((path) => `${folder}/${path.replaceAll('\\', '/')}`);
  const sources = filesIn('src').filter(
    (path) => /\.(ts|json)$/.test(path) && !/^src\/(cli|github|hook|page)\//.test(path),
  );
  const data = filesIn('rules').filter((path) => path.endsWith('.yml'));
  const hash = createHash('sha256');
  for (const path of [...sources, ...data, 'package-lock.json'].sort()) hash.update(readFileSync(path));
  return hash.digest('hex').slice(0, 16);
}

export function definitions(): Record<string, string> {
  const { version } = JSON.parse(readFileSync('package.json', 'utf8')) as { version: string };
  return { GATE_VERSION: JSON.stringify(version), GATE_BUILD: JSON.stringify(buildId()) };
}

/** Presets and conventions are parsed here, so that a run without a rules file needs no YAML parser. */
export function yamlAsModule(path: string): string {
  return `export default ${JSON.stringify(parse(readFileSync(path, 'utf8')))};`;
}

export const WASM_SUFFIX = '?location';

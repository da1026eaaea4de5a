import type { Facts } from '../../../facts/types.js';
import type { Snapshot } from '../../../snapshot/types.js';
import { isRecord, stringsIn } from '../../../support/collections.js';
import { folderOf, joinPath, nameOf, relativeTo } from '../../../support/paths.js';
import { anyGlobMatcher } from '../../../support/patterns.js';
import { EXPRESSION, meaningOf, OWN_FOLDER, type Literal, type Meaning, type Setting } from '../settings.js';
import { CONVENTIONS } from './conventions.js';
import { listOf, readJson, recordOf } from './json.js';
import type { Package, Packages } from './packages.js';

/** The literal settings of a bundler or a test runner. */
export interface Config {
  path: string;
  owner: Package;
  settings: readonly Setting[];
}

export const isConfig = anyGlobMatcher(CONVENTIONS.configs);
const DATA_CONFIGS = new Set(CONVENTIONS.dataConfigs);
const COMMANDS = new Map(
  Object.entries(CONVENTIONS.commands).flatMap(([setting, words]) => words.map((word) => [word, setting])),
);
const DEEPEST_SETTING = 12;
const LONGEST_PATH = 1000;

export async function loadConfigs(
  snapshot: Snapshot,
  sources: ReadonlyMap<string, Facts>,
  others: readonly string[],
  packages: Packages,
): Promise<Config[]> {
  const configAt = (path: string, settings: Setting[]): Config => ({ path, owner: packages.holding(path), settings });
  const inCode = settingsInCode(sources)
    .map(([path, settings]) => configAt(path, settings))
    .filter(({ path, owner }) => mayHoldSettings(relativeTo(owner.folder, path)));
  const inData = others
    .filter((path) => DATA_CONFIGS.has(nameOf(path)))
    .map(async (path) => configAt(path, settingsOf(await readData(snapshot, path))));
  const inManifests = packages.all.map(({ folder, manifest }) =>
    configAt(joinPath(folder, 'package.json'), [
      ...CONVENTIONS.manifestSettings.flatMap((key) => settingsOf({ [key]: manifest[key] })),
      ...listOf(Object.values(recordOf(manifest.scripts))).flatMap(settingsOfScript),
    ]),
  );
  return [...inCode, ...(await Promise.all(inData)), ...inManifests].filter(({ settings }) => settings.length > 0);
}

export function settingsInCode(sources: ReadonlyMap<string, Facts>): [path: string, settings: Setting[]][] {
  const found: [string, Setting[]][] = [];
  sources.forEach(({ details }, path) => details && found.push([path, details as Setting[]]));
  return found;
}

function mayHoldSettings(local: string): boolean {
  return (
    isConfig(local) || /^\w+\/routes\.\w+$/.test(local) || CONVENTIONS.toolFolders.includes(local.split('/')[0] ?? '')
  );
}

/** A config that is not valid only tells less: its own tool reports that. */
async function readData(snapshot: Snapshot, path: string): Promise<unknown> {
  if (!/\.ya?ml$/.test(path)) return readJson(snapshot, path, []);
  const { readYaml } = await import('../../../support/yaml.js');
  return readYaml((await snapshot.text(path)) ?? '').value;
}

function settingsOf(json: unknown, around = '', depth = 0): Setting[] {
  if (depth > DEEPEST_SETTING) return [];
  if (Array.isArray(json)) return json.flatMap((item) => settingsOf(item, around, depth + 1));
  return Object.entries(recordOf(json)).flatMap(([key, value]): Setting[] => {
    const name = `${around}.${key}`;
    return value && meaningOf(name) ? [[name, flat(value)]] : settingsOf(value, key, depth + 1);
  });
}

/** No setting in a data file nests deeper than a map of lists. */
function flat(value: unknown): Literal {
  return isRecord(value)
    ? Object.fromEntries(Object.entries(value).map(([key, one]) => [key, listOf(one)]))
    : listOf(value);
}

/** The globs that a script hands to a test runner or a bundler: `mocha "checks/*.js"`. */
function settingsOfScript(script: string): Setting[] {
  if (!script.includes('*')) return [];
  return script.split(/[;&|]+/).flatMap((command): Setting[] => {
    const words = command.replace(/["']/g, '').split(/\s+/);
    const start = words.findIndex((word) => COMMANDS.has(word));
    const name = COMMANDS.get(words[start] ?? '');
    const globs = words.filter(
      (word, index) =>
        index > start &&
        /^[^-].*\*|^\*/.test(word) &&
        !/^--?(ignore|exclude|external|watch-)/.test(words[index - 1] ?? ''),
    );
    return name && globs.length > 0 ? [[name, globs]] : [];
  });
}

export function valuesOf({ settings }: Config, meaning: Meaning): Literal[] {
  return settings.flatMap(([name, value]) => (meaningOf(name) === meaning ? [value] : []));
}

/** The paths from the repository root that a path or glob in a config may mean, best first. */
export function pathsMeant(text: string, config: Config): string[] {
  const own = [folderOf(config.path), config.owner.folder];
  const bases = stringsIn(valuesOf(config, 'bases')).flatMap((base) => below(own.slice(0, 1), base, config));
  return below(text.startsWith('<rootDir>') && bases.length > 0 ? bases : [...bases, ...own], text, config);
}

function below(folders: readonly string[], text: string, { path }: Config): string[] {
  if (text.length > LONGEST_PATH || text.startsWith(EXPRESSION)) return [];
  if (text.startsWith(OWN_FOLDER)) return [joinPath(folderOf(path), text.slice(OWN_FOLDER.length))];
  return [...new Set(folders.map((folder) => joinPath(folder, text.replace(/^<rootDir>/, ''))))];
}

import recommended from '../../rules/recommended.yml';
import strict from '../../rules/strict.yml';
import { RulesError } from '../support/errors.js';
import { folderOf, joinPath } from '../support/paths.js';
import { nearest } from '../support/text.js';
import { EMPTY_CONFIG, layerOf, overlay, settleSwitches } from './layer.js';
import type { RulesFile, RuleSpec } from './schema.js';
import type { Config } from './types.js';

export interface ConfigFiles {
  has(path: string): boolean;
  /** Undefined when it cannot be read as text. */
  text(path: string): Promise<string | undefined>;
}

const PLACES = ['gate.yml', 'gate.yaml', '.github/gate.yml', '.github/gate.yaml'];
const PRESETS = new Map(Object.entries({ recommended, strict } as Record<string, RulesFile>));
const MOST_EXTENDED_FILES = 100;
const MOST_CHARACTERS = 250_000;

export function findRulesFile(files: ConfigFiles): string | undefined {
  const [path, second] = PLACES.filter((place) => files.has(place));
  if (second)
    throw new RulesError(`There are two rules files, ${path} and ${second}. Keep one, or pick one with --config.`);
  return path;
}

/** The `recommended` preset, overlaid with a rules file and all that it extends. */
export async function loadConfig(
  files: ConfigFiles,
  start: string | undefined,
  specs: readonly RuleSpec[],
): Promise<Config> {
  const layers: Config[] = [];
  const addPreset = (name: string): number => layers.push(layerOf(PRESETS.get(name) ?? {}, name, () => 1));
  let filesRead = 0;
  let charactersRead = 0;

  async function addFile(path: string, extenders: readonly string[]): Promise<void> {
    const text = await files.text(path);
    if (text === undefined) throw new RulesError(`${path} cannot be read as text. Save it as UTF-8.`);
    if ((charactersRead += text.length) > MOST_CHARACTERS) {
      throw new RulesError(
        `${path} is too long: a rules file and all that it extends have at most ${MOST_CHARACTERS} characters. Use globs for long lists.`,
      );
    }
    const parsed = (await import('./parse.js')).parseRulesFile(text, path, specs);
    for (const { name, refuse } of parsed.extends) {
      if (PRESETS.has(name.toLowerCase())) {
        addPreset(name.toLowerCase());
        continue;
      }
      const spelled = name.replaceAll('\\', '/');
      const candidates = [joinPath(folderOf(path), spelled), joinPath(spelled)];
      const extended = (spelled.startsWith('.') ? candidates : candidates.reverse()).find((candidate) =>
        files.has(candidate),
      );
      const guess = /[./]/.test(name)
        ? 'Name a committed file.'
        : `Did you mean "${nearest(name, [...PRESETS.keys()])}"?`;
      if (extended === undefined)
        return refuse(`extends: "${name}" is no preset and no file of this repository. ${guess}`);
      const chain = [...extenders, path];
      if (chain.includes(extended))
        refuse(`extends: the files extend each other: ${[...chain, extended].join(' → ')}.`);
      if (++filesRead > MOST_EXTENDED_FILES) refuse(`extends: more than ${MOST_EXTENDED_FILES} files are extended.`);
      await addFile(extended, chain);
    }
    layers.push(parsed.layer);
  }

  addPreset('recommended');
  if (start !== undefined) await addFile(start, []);
  const [defaults = EMPTY_CONFIG] = layers;
  return layers.reduce((below, above) => overlay(below, settleSwitches(above, below, defaults), specs), EMPTY_CONFIG);
}

import { isAbsolute, relative, sep } from 'node:path';
import { findRulesFile, loadConfig, type ConfigFiles } from '../config/load.js';
import type { Config } from '../config/types.js';
import { RULES } from '../rules/index.js';
import { realPath } from '../snapshot/links.js';
import type { Range } from '../snapshot/range.js';
import type { Snapshot } from '../snapshot/types.js';
import { GateError, RulesError } from '../support/errors.js';
import { decodeText } from '../support/encodings.js';

function filesOf(snapshot: Snapshot): ConfigFiles {
  return {
    has: (path) => snapshot.entries.has(path),
    async text(path) {
      const real = await realPath(snapshot, path);
      if (real === undefined)
        throw new RulesError(`${path} leads to no file of this repository. Commit the rules themselves.`);
      const { bytes, problem } = await snapshot.read(real);
      if (problem && bytes.length === 0) throw new GateError(`${path} cannot be read: ${problem}.`);
      return decodeText(bytes);
    },
  };
}

/** `chosen` is the absolute path of a rules file that the user named. It is read from the disk only if the head lacks it. */
export async function loadConfigs(
  { base, head }: Range,
  root: string,
  chosen?: string,
): Promise<{ head: Config; base: Config }> {
  const fromRoot = chosen === undefined ? undefined : relative(root, chosen);
  const path = fromRoot?.split(sep).join('/');
  if (chosen !== undefined && path !== undefined && !head.entries.has(path)) {
    const config = await loadConfig(await withDiskFile(filesOf(head), path, chosen), path, RULES);
    return { head: config, base: config };
  }
  const own = (snapshot: Snapshot): Promise<Config> => {
    const files = filesOf(snapshot);
    return loadConfig(files, path !== undefined && files.has(path) ? path : findRulesFile(files), RULES);
  };
  const headConfig = await own(head);
  if (!base) return { head: headConfig, base: headConfig };
  try {
    return { head: headConfig, base: await own(base) };
  } catch (error) {
    // The change that mends a broken rules file must be able to land.
    if (!(error instanceof RulesError)) throw error;
    return { head: headConfig, base: headConfig };
  }
}

async function withDiskFile(files: ConfigFiles, path: string, file: string): Promise<ConfigFiles> {
  const { readFile } = await import('node:fs/promises');
  const bytes = await readFile(file).catch((error: NodeJS.ErrnoException) => {
    const cause = error.code === 'ENOENT' ? 'does not exist' : `cannot be read (${error.code})`;
    throw new GateError(
      `The rules file ${isAbsolute(path) ? file : path} ${cause}. Check the path given as the config.`,
    );
  });
  return { has: files.has, text: async (asked) => (asked === path ? decodeText(bytes) : files.text(asked)) };
}

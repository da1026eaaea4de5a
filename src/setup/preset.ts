import { loadConfig } from '../config/load.js';
import type { Config } from '../config/types.js';
import { RULES } from '../rules/index.js';

/** The rules of a repository that has no rules file. */
export function loadPreset(): Promise<Config> {
  return loadConfig({ has: () => false, text: () => Promise.resolve(undefined) }, undefined, RULES);
}

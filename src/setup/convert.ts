import { parse as parseJson, printParseErrorCode, type ParseError } from 'jsonc-parser';
import { parse as parseToml } from 'smol-toml';
import type { Graph } from '../graph/types.js';
import { isRecord } from '../support/collections.js';
import { GateError, messageOf } from '../support/errors.js';
import { parseIni } from '../support/ini.js';
import { lineFinder } from '../support/text.js';
import { convertDependencyCruiser } from './dependency-cruiser.js';
import { convertImportLinter } from './import-linter.js';
import type { Conversion } from './types.js';

/** Another tool's config. */
export interface ForeignConfig {
  /** As the user named it. */
  name: string;
  /** Its folder, from the root of the repository. */
  folder: string;
  text: string;
}

export function convert(config: ForeignConfig, graph: Graph): Conversion {
  const { name, folder, text } = config;
  if (/\.[cm]?[jt]s$/.test(name)) {
    throw new GateError(
      `${name} is a program, and Gate runs none of a project's code. Save what it exports as JSON, and convert that.`,
    );
  }
  if (/\.jsonc?$/.test(name) || /^\s*\{/.test(text)) {
    const project = graph.files.some((file) => file.project === folder) ? folder : '';
    return convertDependencyCruiser(cruiserSettings(config), graph.paths, project);
  }
  const settings = name.endsWith('.toml') ? linterSettingsInToml(config) : linterSettingsInIni(text);
  if (isRecord(settings)) return convertImportLinter(settings, graph.paths, folder);
  throw new GateError(`${name} has no import-linter section, and is no JSON config of dependency-cruiser.`);
}

function cruiserSettings({ name, text }: ForeignConfig): Record<string, unknown> {
  const errors: ParseError[] = [];
  const settings: unknown = parseJson(text, errors, { allowTrailingComma: true });
  const [first] = errors;
  if (first)
    throw new GateError(
      `${name}:${lineFinder(text)(first.offset)}: not valid JSON (${printParseErrorCode(first.error)}).`,
    );
  if (isRecord(settings) && ['forbidden', 'allowed', 'required', 'extends'].some((key) => key in settings))
    return settings;
  throw new GateError(`${name} has no "forbidden" or "allowed" rules, so it is no config of dependency-cruiser.`);
}

function linterSettingsInToml({ name, text }: ForeignConfig): unknown {
  try {
    const { tool } = parseToml(text);
    return isRecord(tool) ? tool.importlinter : undefined;
  } catch (error) {
    const { line } = error as { line?: number };
    throw new GateError(`${name}:${line ?? 1}: ${messageOf(error).split('\n')[0]}.`);
  }
}

function linterSettingsInIni(text: string): unknown {
  const sections = parseIni(text);
  const contracts = [...sections]
    .filter(([heading]) => heading.startsWith('importlinter:'))
    .map(([heading, contract]) => ({ id: heading.split(':').at(-1), ...contract }));
  return sections.has('importlinter') ? { ...sections.get('importlinter'), contracts } : undefined;
}

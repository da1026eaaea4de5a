import type { RuleOptions } from '../config/types.js';
import { stringsIn } from '../support/collections.js';
import { count } from '../support/text.js';
import type { CacheState, Diagnosis } from './diagnosis.js';
import { paragraphs, section } from './layout.js';
import { spell } from './names.js';

export interface Checkup extends Diagnosis {
  version: string;
  rulesFile: string | null;
  hook: { installed: boolean; active: boolean; manager: string; path: string };
  cache: CacheState;
}

const MOST_LISTED = 15;
const MOST_EXTENSIONS = 8;

export function diagnosisLines(checkup: Checkup): string[] {
  const { version, rulesFile, rules, boundaries, patterns, entryPoints, unresolvedImports, skipped, cache } = checkup;
  const counted = (heading: string, rows: string[][]): string[] =>
    rows.length === 0 ? [`${heading}: none`] : section(`${heading}: ${rows.length}`, rows, MOST_LISTED);
  return paragraphs(
    [`Gate ${version}`],
    section(
      rulesFile === null ? 'Rules: the recommended preset (`gate init` writes a rules file)' : `Rules: ${rulesFile}`,
      [
        ...Object.entries(rules).map(([id, options]) => [id, settingOf(options)]),
        ...Object.entries(patterns).flatMap(([key, list]) => (list.length > 0 ? [[key, list.join(', ')]] : [])),
      ],
    ),
    counted(
      'Contracts',
      boundaries.map(({ name, kind, severity }) => [name, kind, String(severity)]),
    ),
    languageLines(checkup),
    counted(
      'Entry points',
      entryPoints.map((entry) => [spell(entry), entry.source]),
    ),
    section(
      'No entry point found, so no file or export is called dead (name one under `entry`)',
      checkup.withoutEntryPoints.map((folder) => [folder]),
      MOST_LISTED,
    ),
    counted(
      'Unresolved imports',
      unresolvedImports.map(({ path, line, specifier, cause }) => [`${path}:${line}`, `"${specifier}": ${cause}`]),
    ),
    section(
      'Taken for packages, though no manifest names them (they may be aliases)',
      checkup.undeclaredPackages.map(({ name, path, line }) => [name, `${path}:${line}`]),
      MOST_LISTED,
    ),
    counted(
      'Skipped files',
      skipped.map(({ path, line, reason }) => [`${path}:${line}`, reason]),
    ),
    [
      `Hook: ${hookPhrase(checkup.hook)}`,
      `Cache: ${cache.bytes > 0 ? `${Math.ceil(cache.bytes / 1024)} kB` : 'nothing'} in ${cache.path}`,
    ],
  );
}

function settingOf({ severity, ...others }: RuleOptions): string {
  const options = Object.entries(others).map(([name, value]) => `${name}: ${String(value)}`);
  return [...stringsIn(severity), ...options].join(', ') || 'off';
}

function languageLines({ languages, otherFiles }: Diagnosis): string[] {
  const read = languages.map(({ name, files, tests, ignored }) => [
    name,
    `${count(files, 'file')} (${tests} test, ${ignored} ignored or generated)`,
  ]);
  const others = otherFiles.slice(0, MOST_EXTENSIONS).map(({ extension, files }) => `${files} ${extension}`);
  const unread = others.length > 0 ? [['not read as source', others.join(', ')]] : [];
  const heading = read.length > 0 ? 'Languages' : 'Languages: none that Gate reads';
  return read.length + unread.length > 0 ? section(heading, [...read, ...unread]) : [heading];
}

function hookPhrase({ installed, active, manager, path }: Checkup['hook']): string {
  if (!installed) return 'not installed (`gate hook install` adds it)';
  if (active) return `installed in ${path}`;
  return `in ${path}, but git does not run it: ${manager === 'git' ? 'it is not executable' : `set ${manager} up in this clone`}`;
}

import { paragraphs, section, someOf } from '../insight/layout.js';
import { spell } from '../insight/names.js';
import { count } from '../support/text.js';
import type { Overview } from './overview.js';

const MOST_LISTED = 10;

export function overviewLines(overview: Overview): string[] {
  const { languages, skipped, entryPoints, routes, mostDependedOn, tangles, communities, modularity } = overview;
  if (languages.length === 0) return ['There is no source file of a language that Gate reads.'];
  const counted = (heading: string, rows: string[][]): string[] =>
    rows.length === 0 ? [`${heading}: none`] : section(`${heading}: ${rows.length}`, rows, MOST_LISTED);
  return paragraphs(
    section('Languages', [
      ...languages.map(({ name, files, tests, symbols }) => [
        name,
        `${count(files, 'file')} (${tests} test), ${count(symbols, 'symbol')}`,
      ]),
      ...(skipped.length > 0 ? [['could not read', someOf(skipped)]] : []),
    ]),
    counted(
      'Entry points',
      entryPoints.map((entry) => [spell(entry), entry.source]),
    ),
    counted(
      'Routes, commands and jobs',
      routes.map(({ kind, name, path, line }) => [kind === 'route' ? name : `${kind} ${name}`, `${path}:${line}`]),
    ),
    section(
      'Most depended on',
      mostDependedOn.slice(0, MOST_LISTED).map((symbol) => [count(symbol.files, 'file'), spell(symbol)]),
    ),
    counted(
      'Tangles',
      tangles.map(({ of, units }) => [count(units.length, of), someOf(units)]),
    ),
    counted(
      'Communities of files that use each other',
      communities.map(({ files, centre, folders }) => [
        count(files.length, 'file'),
        `around ${centre}: ${someOf(folders.map(({ path, files, of }) => `${files} of ${of} in ${path}`))}`,
      ]),
    ),
    communities.length > 0
      ? [`Modularity: ${modularity.communities.toFixed(2)} by community, ${modularity.folders.toFixed(2)} by folder.`]
      : [],
    section(
      'Closer to another folder than to their own',
      overview.strays.map(({ path, belongsWith }) => [path, belongsWith]),
      MOST_LISTED,
    ),
  );
}

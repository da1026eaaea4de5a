import { paragraphs, section, someOf } from '../insight/layout.js';
import { spell } from '../insight/names.js';
import { groupBy } from '../support/collections.js';
import { foldersAbove, isInside, relativeTo } from '../support/paths.js';
import { count } from '../support/text.js';
import type { Community } from './communities.js';
import type { Overview } from './overview.js';

const MOST_LISTED = 10;
const MOST_FOLDERS = 3;
const FOLDER_OF_MANIFEST = /(?<= (?:in|by) )\S+\//;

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
    entryLines(entryPoints),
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
      tangles.map(({ of, units }) => [count(units.length, of), someUnits(units)]),
    ),
    section(`Communities of files that use each other: ${communities.length}`, [
      ...communities.slice(0, MOST_LISTED).flatMap(communityRows),
      ...(communities.length > MOST_LISTED ? [['', `and ${communities.length - MOST_LISTED} smaller ones`]] : []),
    ]),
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

/** A library or a framework makes hundreds for one reason, and a workspace has the same reason in each manifest. */
function entryLines(entryPoints: Overview['entryPoints']): string[] {
  const filesOf = (entries: typeof entryPoints): string[] => [...new Set(entries.map(({ path }) => path))];
  if (entryPoints.length === 0) return ['Entry points: none'];
  const reasons = groupBy(entryPoints, ({ source }) => source.replace(FOLDER_OF_MANIFEST, ''));
  const rows = [...reasons].map(([reason, entries]) => {
    const sources = new Set(entries.map(({ source }) => source));
    const [source = reason] = sources.size === 1 && entries.length > 1 ? sources : [];
    const [first, ...others] = filesOf(entries);
    return [`${first}${others.length > 0 ? ` and ${others.length} more` : ''}`, source];
  });
  return section(`Entry points: in ${count(filesOf(entryPoints).length, 'file')}`, rows, MOST_LISTED);
}

function someUnits(units: readonly string[]): string {
  const shared = foldersAbove(units[0] ?? '').find((folder) =>
    units.every((unit) => unit !== folder && isInside(unit, folder)),
  );
  return shared ? `in ${shared}: ${someOf(units.map((unit) => relativeTo(shared, unit)))}` : someOf(units);
}

function communityRows({ files, centre, folders }: Community): string[][] {
  const others = folders.length - MOST_FOLDERS;
  return [
    [count(files.length, 'file'), `around ${centre}`],
    ...folders.slice(0, MOST_FOLDERS).map(({ path, files, of }) => ['', `  ${files} of ${of} in ${path}`]),
    ...(others > 0 ? [['', `  the rest in ${count(others, 'other folder')}`]] : []),
  ];
}

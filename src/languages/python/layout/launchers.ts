import { TOP_LEVEL } from '../../../facts/types.js';
import { folderOf, withoutExtension } from '../../../support/paths.js';
import { anyGlobMatcher } from '../../../support/patterns.js';
import type { EntryPoint } from '../../language.js';
import type { Meaning } from '../../names.js';
import { CONVENTIONS } from '../conventions.js';
import { filesMeantBy } from './launched-files.js';
import { meaningOfPath } from './names.js';
import type { Project } from './projects.js';
import { startsProject, type Survey } from './survey.js';
import { childOf, stemOf } from './tree.js';

const isLauncher = anyGlobMatcher(CONVENTIONS.launchers);
const SCRIPT_PATH = /(?<![\w./-])[\w./-]+\.py\b/g;
const MODULE_TO_RUN = /(?<=-m["', \t]{1,5})[\w.]+/g;
const OBJECT_TO_LOAD = /(?<![\w.])[A-Za-z_][\w.]*:[A-Za-z_][\w.]*/g;
const HANDLER = valueAfter(CONVENTIONS.handlerOptions);
const OPTIONS = CONVENTIONS.launchOptions.map(({ after, names }) => ({
  value: valueAfter(after),
  isWanted: anyGlobMatcher(names),
}));

/** The value in `--app shop`, `APP=shop`, `app: shop` and `["--app", "shop"]`. */
function valueAfter(words: readonly string[]): RegExp {
  return new RegExp(String.raw`\b(?<=(?<![\w-])(?:${words.join('|')})["' \t=:,[]{1,8}(?:\./|/)?)\w[\w./-]*`, 'g');
}

type Purpose = Pick<EntryPoint, 'kind' | 'reason'>;

/** The scripts and plugins that a project's manifests name. */
export function namedByManifests({ manifests }: Project, survey: Survey): EntryPoint[] {
  return manifests.flatMap(({ path, scripts, plugins }) => {
    const reason = `${path} names it`;
    return [
      ...scripts.flatMap((target) => loaded(path, target, { kind: 'program', reason }, survey)),
      // The host of a plugin may call any of its methods.
      ...plugins.flatMap((target) => loaded(path, target, { kind: 'library', reason }, survey)),
    ];
  });
}

function loaded(from: string, target: string, purpose: Purpose, { locate, modules }: Survey): EntryPoint[] {
  const [module = '', object] = target.replace(/\s|\[.*/g, '').split(':');
  const holder = meaningOfPath(from, module, locate, modules);
  const meaning = modules.follow(holder, object?.split('.') ?? []);
  const symbols =
    meaning.kind === 'scope' ? modules.symbolsIn(meaning.scope) : meaning.kind === 'symbol' ? [meaning.symbol] : [];
  return [
    ...topLevelOf(holder, purpose),
    ...symbols.map(({ path, index }) => ({ ...purpose, path, symbol: index })),
    // An entry for a library brings its members, the named one among them.
    ...(meaning.kind === 'member'
      ? [{ ...purpose, kind: 'library' as const, path: meaning.type.path, symbol: meaning.type.index }]
      : []),
  ];
}

function topLevelOf(module: Meaning, purpose: Purpose): EntryPoint[] {
  return module.kind === 'scope' && module.path ? [{ ...purpose, path: module.path, symbol: TOP_LEVEL }] : [];
}

/** What workflows, container files, shell scripts and serverless hosts run. */
export async function launched(survey: Survey): Promise<EntryPoint[]> {
  const { snapshot } = survey;
  const launchers = [...snapshot.entries.keys()].filter(isLauncher);
  const found = launchers.map(async (launcher) => launchedBy(launcher, (await snapshot.text(launcher)) ?? '', survey));
  return (await Promise.all(found)).flat();
}

function launchedBy(launcher: string, text: string, survey: Survey): EntryPoint[] {
  const { modules, projects } = survey;
  const purpose: Purpose = { kind: 'tool', reason: `${launcher} names it` };
  const matches = (pattern: RegExp): string[] => [...new Set(text.match(pattern))];
  const filesOf = (spelled: string): string[] => filesMeantBy(spelled, launcher, survey);
  const entriesIn = (path: string, isWanted: (name: string) => boolean): EntryPoint[] => {
    const meanings = modules
      .namesIn(path)
      .filter(isWanted)
      .map((name) => modules.member(stemOf(path), name));
    const symbols = meanings.flatMap((meaning) => (meaning.kind === 'symbol' ? [meaning.symbol] : []));
    return [{ path, index: TOP_LEVEL }, ...symbols].map(({ path, index }) => ({ ...purpose, path, symbol: index }));
  };
  const objectIn = (module: string, wanted: string): EntryPoint[] =>
    filesOf(module)
      .filter((path) => modules.namesIn(path).includes(wanted))
      .flatMap((path) => entriesIn(path, (name) => name === wanted));
  const asStart = (entry: EntryPoint): EntryPoint =>
    startsProject(entry.path, projects.holding(entry.path), survey) ? { ...entry, kind: 'program' } : entry;

  const from = childOf(folderOf(launcher), '__main__.py');
  return [
    ...[...matches(SCRIPT_PATH), ...matches(MODULE_TO_RUN)]
      .flatMap(filesOf)
      .map((path) => ({ ...purpose, path, symbol: TOP_LEVEL })),
    ...matches(OBJECT_TO_LOAD).flatMap((target) => {
      const [module = '', object = ''] = target.split(':');
      const entries = loaded(from, target, purpose, survey).map((one) => ({ ...one, ...purpose }));
      return entries.length > 0 ? entries : objectIn(module, object);
    }),
    ...OPTIONS.flatMap(({ value, isWanted }) =>
      matches(value)
        .flatMap(filesOf)
        .flatMap((path) => entriesIn(path, isWanted)),
    ),
    ...matches(HANDLER)
      .flatMap((target) => objectIn(withoutExtension(target), target.replace(/^.*\./, '')))
      .map(asStart),
  ];
}

import { TOP_LEVEL } from '../../../facts/types.js';
import { folderOf, joinPath } from '../../../support/paths.js';
import { anyGlobMatcher } from '../../../support/patterns.js';
import type { EntryPoint } from '../../language.js';
import type { Meaning } from '../../names.js';
import { CONVENTIONS } from './conventions.js';
import { meaningOfPath } from './names.js';
import type { Project } from './projects.js';
import type { Survey } from './survey.js';
import { childOf } from './tree.js';

const isLauncher = anyGlobMatcher(CONVENTIONS.launchers);
const SCRIPT_PATH = /(?<![\w./-])[\w./-]+\.py\b/g;
const MODULE_TO_RUN = /(?<=-m["', \t]{1,5})[\w.]+/g;
const OBJECT_TO_LOAD = /(?<![\w.])[A-Za-z_][\w.]*:[A-Za-z_][\w.]*/g;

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

/** What workflows, container files and shell scripts run. */
export async function launched(survey: Survey): Promise<EntryPoint[]> {
  const { snapshot, tree, projects, locate, modules } = survey;
  const found = [...snapshot.entries.keys()].filter(isLauncher).map(async (launcher) => {
    const text = (await snapshot.text(launcher)) ?? '';
    const purpose: Purpose = { kind: 'tool', reason: `${launcher} names it` };
    const matches = (pattern: RegExp): string[] => [...new Set(text.match(pattern))];
    const folders = [folderOf(launcher), projects.holding(launcher).folder, ''];
    const scripts = matches(SCRIPT_PATH).flatMap((path) => folders.map((folder) => joinPath(folder, path)));
    const from = childOf(folderOf(launcher), '__main__.py');
    return [
      ...scripts.filter((path) => tree.sources.has(path)).map((path) => ({ ...purpose, path, symbol: TOP_LEVEL })),
      ...matches(MODULE_TO_RUN).flatMap((name) => topLevelOf(meaningOfPath(from, name, locate, modules), purpose)),
      ...matches(OBJECT_TO_LOAD).flatMap((target) =>
        loaded(from, target, purpose, survey).map((one) => ({ ...one, ...purpose })),
      ),
    ];
  });
  return (await Promise.all(found)).flat();
}

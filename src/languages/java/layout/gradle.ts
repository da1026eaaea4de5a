import type { Snapshot } from '../../../snapshot/types.js';
import { groupBy } from '../../../support/collections.js';
import { folderOf, foldersAbove, joinPath, nameOf } from '../../../support/paths.js';
import { CONVENTIONS } from '../conventions.js';
import { plainManifest, type Coordinates, type Manifest, type Problems } from './manifest.js';
import { captured, readEach } from './texts.js';

const SETTINGS = /(^|\/)settings\.gradle(\.kts)?$/;
const CONFIGURES_OTHERS = /\b(subprojects|allprojects|configure)\b|\bproject\s*\([^)]*\)\s*[{.]/;
const STRING = /["']([^"'\n]*)["']/g;
const PROJECT = /\bproject\s*\(\s*(?:path\s*[:=]\s*)?(?:["']([^"'\n]*)["']\s*[,)])?|\bprojects\.([\w.]+)/g;

/** Build scripts are programs. Only what they spell out is read, and a module with more than that is vague. */
export async function readGradle(snapshot: Snapshot, problems: Problems): Promise<Manifest[]> {
  const texts = await readEach(
    snapshot,
    (path) => /\.(gradle|gradle\.kts|versions\.toml)$/.test(path),
    withoutComments,
    problems,
  );
  const roots = new Set([...texts.keys()].filter((path) => SETTINGS.test(path)).map(folderOf));
  const rootOf = (path: string): string =>
    foldersAbove(path).find((folder) => roots.has(folder) && !/(^|\/)(buildSrc|build-logic)$/.test(folder)) ??
    folderOf(path);
  const unread = new Set(problems.flatMap(({ path }) => (texts.has(path) ? rootOf(path) : [])));
  return [...groupBy(texts, ([path]) => rootOf(path))].flatMap(([root, files]) =>
    readBuild(root, files).map((manifest) => (unread.has(root) ? { ...manifest, isVague: true } : manifest)),
  );
}

function withoutComments(text: string): string {
  return text.replace(/("[^"\n]*"|'[^'\n]*')|\/\/.*|\/\*[^]*?(?:\*\/|$)/g, '$1');
}

function readBuild(root: string, files: readonly [path: string, text: string][]): Manifest[] {
  const textOf = (some: typeof files): string => some.map(([, text]) => text).join('\n');
  const settings = textOf(files.filter(([path]) => SETTINGS.test(path) && folderOf(path) === root));
  const included = includedBy(settings, root);
  const listed = new Set(included.values());
  const isOwnScript = (path: string): boolean =>
    nameOf(path).startsWith('build.gradle') || (listed.has(folderOf(path)) && !path.endsWith('.toml'));
  const others = files.filter(([path]) => !SETTINGS.test(path));
  const scripts = groupBy(
    others.filter(([path]) => isOwnScript(path)),
    ([path]) => folderOf(path),
  );
  if (scripts.size === 0 && settings === '') return [];
  const rootScript = textOf(scripts.get(root) ?? []);
  const shared = [
    CONFIGURES_OTHERS.test(rootScript) ? rootScript : '',
    textOf(others.filter(([path]) => !isOwnScript(path))),
  ].join('\n');
  const common = {
    dependencies: dependenciesIn(shared),
    isVague: shared.search(PROJECT) >= 0,
    isPublished: appliesOneOf(shared, CONVENTIONS.libraryPlugins),
    group: groupIn(rootScript),
  };
  const folders = new Set([root, ...listed, ...scripts.keys()]);
  const byKey = new Map([...folders].map((folder) => [projectKey(folder.slice(root.length)), folder]));
  for (const [name, folder] of included) byKey.set(projectKey(name), folder);
  const builds = captured(settings, /\bincludeBuild\s*(?:\(\s*)?["']([^"'\n]+)/g).map((path) => joinPath(root, path));
  const rootName = captured(settings, /\brootProject\.name\s*=\s*["']([^"'\n]+)/g)[0];

  return [...folders].map((folder) => {
    const script = textOf(scripts.get(folder) ?? []);
    const projects = [...script.matchAll(PROJECT)].map(([, path, accessor]) =>
      (path ?? accessor) === undefined ? undefined : byKey.get(projectKey(path ?? accessor ?? '')),
    );
    const isLibrary = appliesOneOf(script, CONVENTIONS.libraryPlugins);
    return {
      ...plainManifest(folder),
      identity: { group: groupIn(script) || common.group, artifact: (folder === root && rootName) || nameOf(folder) },
      joins: folder === root ? builds : [root],
      projects: projects.flatMap((project) => project ?? []),
      dependencies: [...dependenciesIn(script), ...common.dependencies],
      isVague: common.isVague || projects.includes(undefined) || /\bsrcDirs?\b.{0,1000}(\.\.|rootDir)/.test(script),
      isApplication: !isLibrary && appliesOneOf(script, CONVENTIONS.applicationPlugins),
      isPublished: isLibrary || common.isPublished,
    };
  });
}

/** `:data:core-api` and its accessor `data.coreApi` are one project. */
function projectKey(name: string): string {
  return name.replace(/[-_.:/]/g, '').toLowerCase();
}

/** The folder of each project, by its path without the first colon. */
function includedBy(settings: string, root: string): Map<string, string> {
  const lists = captured(settings, /\binclude\b(?:\s*\()?((?:\s*["'][^"'\n]*["'](?:\s*,)?)+)/g);
  const names = lists.flatMap((list) => captured(list, STRING)).map((name) => name.replace(/^:/, ''));
  const folders = new Map(names.map((name) => [name, joinPath(root, ...name.split(':'))]));
  const moves = settings.matchAll(/project\s*\(\s*["']:?([^"'\n]+)["']\s*\)\.projectDir\s*=[^"'\n]*["']([^"'\n]+)/g);
  for (const [, name = '', path = ''] of moves) folders.set(name, joinPath(root, path.replace(/^\$[^/]*\//, '')));
  return folders;
}

function dependenciesIn(text: string): Coordinates[] {
  const forms = [
    /["']([\w.-]+):([\w.-]+)[:"']/g,
    /\bgroup\s*[:=]\s*["']([\w.-]+)["']\s*,\s*name\s*[:=]\s*["']([\w.-]+)/g,
  ];
  return forms.flatMap((form) =>
    [...text.matchAll(form)].map(([, group = '', artifact = '']) => ({ group, artifact })),
  );
}

function groupIn(script: string): string {
  return captured(script, /^[ \t]*group[ \t]*(?:=[ \t]*)?["']([\w.-]+)["']/gm)[0] ?? '';
}

function appliesOneOf(script: string, plugins: readonly string[]): boolean {
  const blocks = captured(script, /\bplugins\s*\{([^}]*)\}/g).join('\n');
  const applied = [
    ...(blocks.replace(/^.*\bapply\W+false.*$/gm, '').match(/[\w.-]+/g) ?? []),
    ...captured(script, /\bapply\s*(?:\(\s*)?plugin\s*[:=]\s*["']([\w.-]+)/g),
  ];
  return applied.some((plugin) => plugins.includes(plugin));
}

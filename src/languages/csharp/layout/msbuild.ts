import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { linkedText } from '../../../snapshot/links.js';
import type { Snapshot } from '../../../snapshot/types.js';
import { isRecord, memoize } from '../../../support/collections.js';
import { folderOf, foldersAbove, joinPath, nameOf, withoutExtension } from '../../../support/paths.js';
import type { Layout } from '../../language.js';

/** A project file with all that it imports. Conditions are not evaluated, so every branch counts. */
export interface Build {
  path: string;
  sdks: string[];
  /** Every value that a property is given, by its name in lower case. */
  properties: Map<string, string[]>;
  /** The last value that the project file itself gives each. */
  ownProperties: Map<string, string>;
  items: Item[];
}

export interface Item {
  type: string;
  include: string;
  alias?: string;
  version: string;
  isStatic: boolean;
  /** A host refers to the project for its code, and not to start it. */
  isPlainReference: boolean;
  /** It stands in the project file itself. */
  isOwn: boolean;
}

type Element = Record<string, unknown>;
type Problem = Layout['problems'][number];

const DIRECTORY_FILES = ['Directory.Build.props', 'Directory.Packages.props', 'Directory.Build.targets'];
const BRANCHES = ['Choose', 'When', 'Otherwise'];
/** Stands for the repository's root in a path that properties have made absolute. */
const ROOT = '/';

export async function readBuilds(snapshot: Snapshot): Promise<{ builds: Build[]; problems: Problem[] }> {
  const parser = new XMLParser({ ignoreAttributes: false, parseTagValue: false, processEntities: false });
  const problems: Problem[] = [];
  const read = memoize(async (path: string): Promise<Element | undefined> => {
    const text = await linkedText(snapshot, path);
    const verdict = text === undefined ? undefined : XMLValidator.validate(text.trimEnd());
    if (verdict !== true) {
      problems.push({ path, line: verdict?.err.line ?? 1, reason: 'it is not well-formed XML' });
      return undefined;
    }
    try {
      return elementsOf(parser.parse(text ?? '') as Element, 'Project')[0] ?? {};
    } catch {
      problems.push({ path, line: 1, reason: 'the XML parser refuses it' });
      return undefined;
    }
  });
  const builds: Build[] = [];
  for (const path of snapshot.entries.keys()) {
    if (path.endsWith('.csproj')) builds.push(await readBuild(path, snapshot, read));
  }
  return { builds, problems };
}

async function readBuild(
  path: string,
  snapshot: Snapshot,
  read: (path: string) => Promise<Element | undefined>,
): Promise<Build> {
  const build: Build = { path, sdks: [], properties: new Map(), ownProperties: new Map(), items: [] };
  const seen = new Set<string>();
  const nearest = (name: string, from: string): string | undefined =>
    foldersAbove(from)
      .map((folder) => joinPath(folder, name))
      .find((candidate) => snapshot.entries.has(candidate));

  async function add(file: string | undefined): Promise<void> {
    if (file === undefined || seen.has(file) || !snapshot.entries.has(file)) return;
    seen.add(file);
    const project = await read(file);
    if (!project) return;
    const imports = elementsOf(project, 'Import');
    const sdks = [project, ...imports].map((element) => textOf(element, 'Sdk'));
    sdks.push(...elementsOf(project, 'Sdk').map((element) => textOf(element, 'Name')));
    build.sdks.push(...sdks.flatMap((list) => list.split(';')).flatMap((sdk) => sdk.split('/')[0]?.trim() || []));
    addGroups(build, file, project);
    for (const written of imports.map((element) => textOf(element, 'Project'))) {
      const above = /Above\(/.test(written) ? /(?<![\w.])[\w.]+\.(props|targets)/.exec(written)?.[0] : undefined;
      await add(above ? nearest(above, folderOf(file)) : pathFrom(folderOf(file), expand(written, build, file)));
    }
  }

  for (const name of DIRECTORY_FILES) await add(nearest(name, path));
  await add(path);
  return build;
}

function addGroups(build: Build, file: string, parent: Element): void {
  for (const group of elementsOf(parent, 'PropertyGroup')) addProperties(build, file, group);
  for (const group of elementsOf(parent, 'ItemGroup')) {
    for (const type of Object.keys(group)) {
      for (const element of elementsOf(group, type)) addItems(build, file, type, element);
    }
  }
  for (const branch of BRANCHES.flatMap((name) => elementsOf(parent, name))) addGroups(build, file, branch);
}

function addProperties(build: Build, file: string, group: Element): void {
  for (const name of Object.keys(group)) {
    const key = name.toLowerCase();
    const values = elementsOf(group, name).map((element) => expand(textOf(element, '#text'), build, file));
    build.properties.set(key, [...(build.properties.get(key) ?? []), ...values]);
    if (file === build.path) build.ownProperties.set(key, values.at(-1) ?? '');
  }
}

function addItems(build: Build, file: string, type: string, element: Element): void {
  if (/^false$/i.test(textOf(element, 'ReferenceOutputAssembly'))) return;
  const includes = expand(textOf(element, 'Include'), build, file).split(';');
  const traits = {
    type,
    isOwn: file === build.path,
    alias: textOf(element, 'Alias') || undefined,
    version: expand(textOf(element, 'VersionOverride') || textOf(element, 'Version'), build, file),
    isPlainReference: /^false$/i.test(textOf(element, 'IsAspireProjectResource')),
    isStatic: isTrue(textOf(element, 'Static')),
  };
  for (const include of includes) if (include.trim()) build.items.push({ ...traits, include: include.trim() });
}

/** Properties that refer to each other can double at every step. */
const LONGEST_VALUE = 4000;

function expand(text: string, { path, properties }: Build, file: string): string {
  const builtIn = new Map([
    ['msbuildthisfiledirectory', `${ROOT}${folderOf(file)}/`],
    ['msbuildprojectdirectory', ROOT + folderOf(path)],
    ['msbuildprojectname', withoutExtension(nameOf(path))],
    ['assemblyname', properties.get('assemblyname')?.at(-1) ?? withoutExtension(nameOf(path))],
  ]);
  const valueOf = (name: string): string | undefined => builtIn.get(name) ?? properties.get(name)?.at(-1);
  return text
    .replace(/\$\((\w+)\)/g, (whole, name: string) => valueOf(name.toLowerCase()) ?? whole)
    .slice(0, LONGEST_VALUE);
}

export function pathFrom(folder: string, written: string): string {
  const path = written.replaceAll('\\', '/');
  return path.startsWith(ROOT) ? joinPath(path) : joinPath(folder, path);
}

export function isTrue(value: string): boolean {
  return /^(true|enable)$/i.test(value);
}

function elementsOf(parent: Element, name: string): Element[] {
  return [parent[name] ?? []].flat().map((value: unknown) => (isRecord(value) ? value : { '#text': value }));
}

/** An attribute, or a child element of that name. */
function textOf(element: Element, name: string): string {
  const value = element[`@_${name}`] ?? element[name];
  return typeof value === 'string' ? value : '';
}

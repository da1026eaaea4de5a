import { XMLParser, XMLValidator } from 'fast-xml-parser';
import type { Snapshot } from '../../../snapshot/types.js';
import { firstOf, groupBy, isRecord, stringsIn } from '../../../support/collections.js';
import { messageOf } from '../../../support/errors.js';
import { folderOf, joinPath, nameOf } from '../../../support/paths.js';
import { CONVENTIONS } from '../conventions.js';
import { plainManifest, type Coordinates, type Manifest, type Problems } from './manifest.js';
import { readEach } from './texts.js';

interface Pom {
  folder: string;
  /** Undefined when the file does not parse. */
  project: unknown;
}

const DEEPEST_PROPERTY = 5;

export async function readMaven(snapshot: Snapshot, problems: Problems): Promise<Manifest[]> {
  const read = await readEach(
    snapshot,
    (path) => nameOf(path) === 'pom.xml',
    (text, path): Pom => ({ folder: folderOf(path), project: parse(text, path, problems) }),
  );
  const byArtifact = groupBy(read.values(), ({ project }) => textAt(project, 'artifactId'));
  const parentOf = ({ folder, project }: Pom): Pom | undefined => {
    const artifact = textAt(project, 'parent', 'artifactId');
    const near = joinPath(folder, textAt(project, 'parent', 'relativePath').replaceAll('\\', '/') || '..').replace(
      /\/?pom\.xml$/,
      '',
    );
    const [only, another] = byArtifact.get(artifact) ?? [];
    return [read.get(joinPath(near, 'pom.xml')), another ? undefined : only].find(
      (candidate) => artifact !== '' && textAt(candidate?.project, 'artifactId') === artifact,
    );
  };
  return [...read.values()].map((pom) => {
    const lineage = new Set([pom]);
    for (const member of lineage) lineage.add(parentOf(member) ?? member);
    return manifestOf(pom, [...lineage]);
  });
}

function parse(text: string, path: string, problems: Problems): unknown {
  const verdict = XMLValidator.validate(text);
  if (verdict !== true) return void problems.push({ path, line: verdict.err.line, reason: 'it is not valid XML' });
  try {
    const parser = new XMLParser({ parseTagValue: false, processEntities: false, removeNSPrefix: true });
    return valuesAt(parser.parse(text), 'project')[0];
  } catch (error) {
    return void problems.push({ path, line: 1, reason: messageOf(error) });
  }
}

/** Every element at a path of names, however many there are at each step. */
function valuesAt(start: unknown, ...names: string[]): unknown[] {
  return names.reduce<unknown[]>(
    (values, name) => values.flatMap((value) => (isRecord(value) ? (value[name] ?? []) : [])),
    [start],
  );
}

function textAt(start: unknown, ...names: string[]): string {
  const [value] = valuesAt(start, ...names);
  return typeof value === 'string' ? value : '';
}

function withProfiles({ project }: Pom): unknown[] {
  return [project, ...valuesAt(project, 'profiles', 'profile')];
}

/** `lineage` is the POM and those of its parents that the repository has. */
function manifestOf(pom: Pom, lineage: readonly Pom[]): Manifest {
  const { folder, project } = pom;
  if (project === undefined) return { ...plainManifest(folder), isVague: true, isPublished: true };
  const sections = lineage.flatMap(withProfiles);
  const group = textAt(project, 'groupId') || textAt(project, 'parent', 'groupId');
  const property = (name: string): string | undefined => {
    if (/^(project\.|pom\.)?groupId$/.test(name)) return group;
    if (name.startsWith('project.')) return textAt(project, ...name.split('.').slice(1)) || undefined;
    return firstOf(sections, (section) => textAt(section, 'properties', name) || undefined);
  };
  const expand = (text: string, depth = 0): string =>
    text.replace(/\$\{([^{}]*)\}/g, (whole, name: string) =>
      depth < DEEPEST_PROPERTY ? expand(property(name) ?? whole, depth + 1) : whole,
    );
  const coordinatesOf = (element: unknown): Coordinates => ({
    group: expand(textAt(element, 'groupId')),
    artifact: expand(textAt(element, 'artifactId')),
  });
  const inherited = (...names: string[]): unknown[] => sections.flatMap((section) => valuesAt(section, ...names));
  const dependencies = inherited('dependencies', 'dependency').map(coordinatesOf);
  const plugins = inherited('build', 'plugins', 'plugin').map((plugin) => textAt(plugin, 'artifactId'));
  const modules = withProfiles(pom).flatMap((section) => stringsIn(valuesAt(section, 'modules', 'module')));
  const sourceFolders = [
    ...inherited('build', 'sourceDirectory'),
    ...inherited('build', 'plugins', 'plugin', 'executions', 'execution', 'configuration', 'sources'),
  ];
  return {
    folder,
    identity: { ...coordinatesOf(project), group: expand(group) },
    joins: [
      ...modules.map((module) => joinPath(folder, module.replaceAll('\\', '/').replace(/(?<![^/])[^/]*\.xml$/, ''))),
      ...lineage.map((parent) => parent.folder),
    ],
    projects: [],
    dependencies,
    isVague:
      lineage.some((parent) => parent.project === undefined) ||
      dependencies.some((dependency) => `${dependency.group}${dependency.artifact}`.includes('${')) ||
      stringsIn(sourceFolders).some((source) => source.includes('..')),
    isApplication: CONVENTIONS.applicationPackagings.includes(textAt(project, 'packaging')),
    isPublished:
      plugins.some((plugin) => CONVENTIONS.libraryPlugins.includes(plugin)) ||
      CONVENTIONS.publishingElements.some((name) => stringsIn(inherited(name)).some(Boolean)),
  };
}

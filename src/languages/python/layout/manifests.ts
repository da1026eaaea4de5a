import { parse, TomlError } from 'smol-toml';
import { isRecord, stringsIn } from '../../../support/collections.js';
import { parseIni } from '../../../support/ini.js';
import { folderOf } from '../../../support/paths.js';

/** What one `pyproject.toml`, `setup.cfg` or `setup.py` says. Folders are relative to it. */
export interface Manifest {
  name?: string;
  /** Undefined when it does not say. */
  isPackaged?: boolean;
  /** Folders whose contents are installed as top-level modules. */
  sourceFolders: string[];
  /** Packages that lie in a folder of another name. */
  mounts: [name: string, folder: string][];
  /** Folders that tools add to the search path. */
  searchFolders: string[];
  requirements: string[];
  /** Those of them that installing it brings. Absent when it does not say. */
  runtime?: { required: string[]; extras: [name: string, requirements: string[]][]; isComplete: boolean };
  /** `module:name` or `module`. */
  scripts: string[];
  plugins: string[];
  problem?: { line: number; reason: string };
}

const NOTHING: Manifest = {
  sourceFolders: [],
  mounts: [],
  searchFolders: [],
  requirements: [],
  scripts: [],
  plugins: [],
};

export const MANIFEST_READERS: ReadonlyMap<string, (text: string, usesUv: boolean) => Manifest> = new Map([
  ['pyproject.toml', readPyproject],
  ['setup.cfg', readSetupConfig],
  ['setup.py', readSetupScript],
]);

function readPyproject(text: string, usesUv: boolean): Manifest {
  try {
    return describePyproject(parse(text), usesUv);
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    return { ...NOTHING, problem: { line: error.line, reason: 'it is not valid TOML' } };
  }
}

function describePyproject(document: unknown, usesUv: boolean): Manifest {
  const at = (path: string): unknown =>
    path.split('.').reduce((value, key) => (isRecord(value) ? value[key] : undefined), document);
  const strings = (...paths: string[]): string[] => paths.map(at).flatMap(stringsIn);
  const [name] = strings('project.name', 'tool.poetry.name', 'tool.flit.metadata.module');
  const stated = ['tool.uv.package', 'tool.poetry.package-mode', 'tool.pdm.distribution'].map(at);
  // Without a build system, pip still builds a project, while uv takes it for an application.
  const isBuilt = at('build-system') !== undefined || (name !== undefined && !usesUv && at('tool.uv') === undefined);
  const folders = folderMap(entriesOf(at('tool.setuptools.package-dir')).map(([key, to]) => [key, String(to)]));
  const poetryGroups = entriesOf(at('tool.poetry.group')).map(([group]) => `tool.poetry.group.${group}.dependencies`);
  return {
    name,
    isPackaged: stated.find((value) => typeof value === 'boolean') ?? (isBuilt || undefined),
    mounts: folders.mounts,
    sourceFolders: [
      ...folders.sourceFolders,
      ...strings('tool.setuptools.packages.find.where', 'tool.pdm.build.package-dir', 'tool.maturin.python-source'),
      ...strings('tool.uv.build-backend.module-root'),
      ...strings('tool.hatch.build.targets.wheel.packages', 'tool.hatch.build.packages').map(folderOf),
      ...entriesOf(at('tool.poetry.packages')).flatMap(([, one]) => (isRecord(one) ? stringsIn(one.from) : [])),
    ],
    searchFolders: strings('tool.pytest.ini_options.pythonpath', 'tool.pytest.pythonpath', 'tool.mypy.mypy_path'),
    requirements: [
      ...strings('project.dependencies', 'project.optional-dependencies', 'dependency-groups'),
      ...strings('build-system.requires', 'tool.uv.dev-dependencies'),
      ...['tool.poetry.dependencies', 'tool.poetry.dev-dependencies', ...poetryGroups].flatMap((path) =>
        entriesOf(at(path)).map(([key]) => key),
      ),
    ],
    runtime: runtimeOfPyproject(at),
    scripts: strings('project.scripts', 'project.gui-scripts', 'tool.poetry.scripts', 'tool.flit.scripts'),
    plugins: strings('project.entry-points', 'tool.poetry.plugins'),
  };
}

/** Dependencies that are `dynamic` are known only if Poetry's table or a list of requirements holds them. */
function runtimeOfPyproject(at: (path: string) => unknown): Manifest['runtime'] {
  const poetry = ['tool.poetry.dependencies', 'tool.poetry.group.main.dependencies'].flatMap((path) =>
    entriesOf(at(path)),
  );
  const isDynamic = stringsIn(at('project.dynamic')).includes('dependencies');
  if (poetry.length === 0 && at('project') === undefined) return undefined;
  const files = stringsIn(at('tool.setuptools.dynamic.dependencies'));
  return {
    required: [
      ...stringsIn(at('project.dependencies')),
      ...poetry.flatMap(([name, wanted]) => [name, ...stringsIn(isRecord(wanted) && wanted.extras)]),
    ],
    extras: entriesOf(at('project.optional-dependencies')).map(([name, wanted]) => [name, stringsIn(wanted)]),
    isComplete:
      !isDynamic || poetry.length > 0 || (files.length > 0 && files.every((file) => file.includes('requirements'))),
  };
}

function entriesOf(value: unknown): [string, unknown][] {
  return typeof value === 'object' && value !== null ? Object.entries(value) : [];
}

/** `package_dir`, where the empty name stands for every package. */
function folderMap(pairs: readonly [string, string][]): Pick<Manifest, 'sourceFolders' | 'mounts'> {
  return {
    sourceFolders: pairs.filter(([name]) => name === '').map(([, folder]) => folder),
    mounts: pairs.filter(([name]) => /^\w+$/.test(name)),
  };
}

function captures(text: string, pattern: RegExp): string[] {
  return [...text.matchAll(pattern)].map(([, first = '']) => first);
}

function pairsIn(text: string, pattern: RegExp): [string, string][] {
  return [...text.matchAll(pattern)].map(([, key = '', value = '']) => [key, value]);
}

function readSetupConfig(text: string): Manifest {
  const sections = parseIni(text);
  const valuesIn = (section: string): Map<string, string> => new Map(Object.entries(sections.get(section) ?? {}));
  const options = valuesIn('options');
  const name = valuesIn('metadata').get('name')?.trim();
  const folders = folderMap(pairsIn(options.get('package_dir') ?? '', /(?<![\w.])([\w.]*)[ \t]{0,80}=[ \t]*(\S+)/g));
  const groups = [...valuesIn('options.entry_points'), ...valuesIn('entry_points')];
  const targets = (areScripts: boolean): string[] =>
    groups.flatMap(([group, list]) => (group.endsWith('_scripts') === areScripts ? captures(list, /=\s*(\S+)/g) : []));
  const required = options.get('install_requires');
  const wanted = [required ?? '', ...valuesIn('options.extras_require').values()];
  return {
    name,
    isPackaged: name !== undefined || undefined,
    mounts: folders.mounts,
    sourceFolders: [
      ...folders.sourceFolders,
      ...captures(valuesIn('options.packages.find').get('where') ?? '', /(\S+)/g),
    ],
    searchFolders: captures(valuesIn('tool:pytest').get('pythonpath') ?? '', /(\S+)/g),
    requirements: wanted.flatMap((list) => list.split('\n')),
    runtime:
      required === undefined
        ? undefined
        : {
            required: required.split('\n'),
            extras: [...valuesIn('options.extras_require')].map(([extra, list]) => [extra, list.split('\n')]),
            isComplete: !required.includes('file:'),
          },
    scripts: targets(true),
    plugins: targets(false),
  };
}

/** The script is never run, so only what it spells out is known. */
function readSetupScript(text: string): Manifest {
  if (!/\b(setuptools|distutils|skbuild)\b/.test(text)) return NOTHING;
  const folderPairs = captures(text, /package_dir\s*=\s*\{([^}]*)\}/g).join();
  const folders = folderMap(pairsIn(folderPairs, /["']([\w.]*)["']\s*:\s*["']([^"']*)["']/g));
  const lists = captures(text, /require[a-z_]{0,20}\s*=\s*[[{(]((?:"[^"\n]*"|'[^'\n]*'|[^"')}=])*)/gi);
  const searched = captures(text, /find_(?:namespace_)?packages\(\s*(?:where\s*=\s*)?["']([^"']+)["']/g);
  return {
    ...NOTHING,
    name: captures(text, /\bname\s*=\s*["']([\w.-]+)["']/gi)[0],
    isPackaged: true,
    mounts: folders.mounts,
    sourceFolders: [...folders.sourceFolders, ...searched],
    requirements: lists.flatMap((list) => captures(list, /["']([\w.-]+)(?![\w.-])[^"'\n]*["']/g)),
    runtime: runtimeOfScript(text),
    plugins: captures(text, /(?:["']|^)[ \t]*[\w.-]+[ \t]*=[ \t]*([A-Za-z_][\w.]*(?::[\w.]+|(?=["'])))/gm),
  };
}

/** Extras may be built in any way, so with them every string of the script may be a requirement. */
function runtimeOfScript(text: string): Manifest['runtime'] {
  if (!text.includes('install_requires')) return undefined;
  const [list] = captures(text, /install_requires\s*=\s*\[((?:"[^"\n]*"|'[^'\n]*'|#.*\n|[\s,])*)\]\s*[,)]/g);
  const spelled = text.includes('extras_require') ? text : (list ?? '');
  return { required: spelled.match(/"[^"\n]*"|'[^'\n]*'/g) ?? [], extras: [], isComplete: list !== undefined };
}

import { PACKAGE_PREFIX, type Level } from '../config/types.js';
import { isRecord, stringsIn, uniqueBy } from '../support/collections.js';
import { isInside, joinPath, relativeTo } from '../support/paths.js';
import { convertEach, unlessEmpty, type Fields } from './each-rule.js';
import { alternativesOf, expressionMatcher, globOf, patternsFor } from './expressions.js';
import { Unconvertible, type Conversion, type Omission, type Proposal } from './types.js';

type Shape = Omit<Proposal['contract'], 'name'>;

/** The files of the project, as dependency-cruiser names them. */
interface Tree {
  paths: readonly string[];
  patternsOf(wanted: unknown, unwanted?: unknown): string[];
  fromRoot(pattern: string): string;
}

const SEVERITIES = new Map<unknown, Level | undefined>([
  ['error', undefined],
  ['warn', 'warn'],
  [undefined, 'warn'],
  ['info', 'note'],
  ['ignore', 'off'],
]);
const COVERED_BY_RULES = new Map([
  ['circular', 'cycle'],
  ['orphan', 'dead-code'],
  ['couldNotResolve', 'broken-reference'],
]);
const UNREAD_SETTINGS = new Map([
  ['extends', 'Gate converts only the rules that stand in this file.'],
  ['allowed', 'Gate has no list of all allowed imports. Write `from` with `only` for each part.'],
  ['required', 'Gate has no contract that demands an import.'],
]);
const UNREAD_OPTIONS = ['exclude', 'includeOnly', 'knownViolations'];

/** `project` is the folder that the config's paths start from. */
export function convertDependencyCruiser(settings: Fields, allPaths: ReadonlySet<string>, project: string): Conversion {
  const options = fieldsOf(settings.options);
  const paths = [...allPaths].filter((path) => isInside(path, project)).map((path) => relativeTo(project, path));
  const fromRoot = (pattern: string): string => (project === '' ? pattern : joinPath(project, pattern));
  const { proposals, omissions } = convertEach(settings.forbidden, 'rule', (rule, name, omit) => {
    const patternsOf: Tree['patternsOf'] = (wanted, unwanted) => {
      const { patterns, isByName } = patternsFor(stringsIn(wanted), stringsIn(unwanted), paths);
      if (isByName) omit(`${stringsIn(wanted).join(' or ')} became a list of the files that it matches today.`);
      return patterns.map(fromRoot);
    };
    const [from, to] = [fieldsOf(rule.from), fieldsOf(rule.to)];
    refuseUnknownConditions(rule, from, to);
    const tree = { paths, patternsOf, fromRoot };
    const isAboutSiblings = stringsIn([to.path, to.pathNot]).some((expression) => /\$\d/.test(expression));
    const shape = isAboutSiblings ? siblingsApart(from, to, tree, omit) : restriction(from, to, tree, omit);
    const seesTypes = Boolean(options.tsPreCompilationDeps) && !stringsIn(to.dependencyTypesNot).includes('type-only');
    return [
      {
        name,
        ...shape,
        except: unlessEmpty(patternsOf(from.pathNot)),
        transitive: to.reachable === true || undefined,
        'type-imports': seesTypes ? undefined : 'allow',
        severity: SEVERITIES.get(rule.severity),
        because: stringsIn(rule.comment).join(' ').replace(/\s+/g, ' ').trim() || undefined,
      },
    ];
  });
  const unread: Omission[] = [
    ...[...UNREAD_SETTINGS]
      .filter(([key]) => stringsIn(settings[key]).length > 0)
      .map(([name, reason]) => ({ name, reason })),
    ...UNREAD_OPTIONS.filter((key) => options[key]).map((key) => ({
      name: `options.${key}`,
      reason: 'Gate reads every file, and reports only new findings. List files to leave out under `ignore`.',
    })),
  ];
  return { proposals, omissions: [...omissions, ...unread] };
}

function fieldsOf(value: unknown): Fields {
  return isRecord(value) ? value : {};
}

/** Dropping a condition would make the contract forbid more than the rule did. */
function refuseUnknownConditions(rule: Fields, from: Fields, to: Fields): void {
  const conditions = { ...from, ...to };
  for (const [key, id] of COVERED_BY_RULES) {
    if (conditions[key] === true)
      throw new Unconvertible(`it is no boundary. Gate's \`${id}\` rule is on, and does this job.`);
  }
  if (to.reachable === false)
    throw new Unconvertible('it is no boundary. List its `from` files under `entry` for the `dead-code` rule.');
  const isUnderstood = (key: string, value: unknown): boolean =>
    key === 'path' ||
    key === 'pathNot' ||
    (key === 'reachable' && to.path !== undefined) ||
    (key === 'dependencyTypes' && to.path !== undefined && stringsIn(value).join() === 'core') ||
    (key === 'dependencyTypesNot' && stringsIn(value).every((type) => type === 'type-only'));
  const [unknown] = Object.entries(conditions).find(([key, value]) => !isUnderstood(key, value)) ?? [];
  const other = rule.module ? 'module' : rule.scope === 'folder' ? 'scope' : unknown;
  if (other !== undefined) throw new Unconvertible(`contracts have no condition like its \`${other}\`.`);
}

function restriction(from: Fields, to: Fields, tree: Tree, omit: (reason: string) => void): Shape {
  const importers = from.path === undefined ? [tree.fromRoot('**')] : tree.patternsOf(from.path);
  if (importers.length === 0) throw new Unconvertible('its `from` matches no file here.');
  if (to.path === undefined) {
    if (to.pathNot === undefined) return { from: importers, forbid: [tree.fromRoot('**')] };
    omit('imports of packages, and among the `from` files, stay allowed.');
    return { from: importers, only: tree.patternsOf(to.pathNot) };
  }
  const isStandard = to.dependencyTypes !== undefined;
  const packages = packagesIn(to, isStandard, omit);
  const forbid = [...(isStandard ? [] : tree.patternsOf(to.path, to.pathNot)), ...packages];
  if (forbid.length === 0) throw new Unconvertible('its `to` matches no file here, and names no package.');
  return { from: importers, forbid };
}

function packagesIn({ path, pathNot }: Fields, isStandard: boolean, omit: (reason: string) => void): string[] {
  const named = stringsIn(path)
    .flatMap(alternativesOf)
    .filter((alternative) => isStandard || alternative.includes('node_modules'));
  const hasExceptions = stringsIn(pathNot).some((expression) => isStandard || expression.includes('node_modules'));
  const packages = named.flatMap((alternative) => {
    const name = globOf(alternative)
      ?.replace(/^.*node_modules\/?|^node:/, '')
      .replace(/\/(\*\*)?$/, '');
    if (name && !name.startsWith('*') && !hasExceptions) return PACKAGE_PREFIX + name;
    omit(`no \`pkg:\` pattern says ${alternative}.`);
    return [];
  });
  return [...new Set(packages)];
}

/** The idiom `from: ^src/features/([^/]+)/`, `to: ^src/features/` but not `^src/features/$1/`. */
function siblingsApart(from: Fields, to: Fields, { paths, fromRoot }: Tree, omit: (reason: string) => void): Shape {
  const [expression = '', ...others] = stringsIn(from.path);
  const isImporter = expressionMatcher([expression]);
  const [, parent = ''] = /^\^?([\w./@-]+\/)\[\^\/\]\+/.exec(expression.replace(/[\\()]/g, '')) ?? [];
  const partOf = (path: string): string =>
    path.startsWith(parent) ? path.slice(0, path.indexOf('/', parent.length) + 1) : '';
  const [inParts, elsewhere] = [paths.filter(partOf), paths.filter((path) => !partOf(path))];
  const samples = uniqueBy(inParts, partOf);
  const forbiddenTo = (importer: string): ((path: string) => boolean) => {
    const groups = new RegExp(expression).exec(importer) ?? [];
    const filled = (value: unknown): string[] =>
      stringsIn(value).map((text) => text.replace(/\$(\d)/g, (_, index) => groups[Number(index)] ?? ''));
    const [isTarget, isFree] = [expressionMatcher(filled(to.path ?? '')), expressionMatcher(filled(to.pathNot))];
    return (path) => isTarget(path) && !isFree(path);
  };
  const keepsApart = (importer: string): boolean => {
    const isForbidden = forbiddenTo(importer);
    return inParts.every((path) => isForbidden(path) === (partOf(path) !== partOf(importer)));
  };
  if (parent === '' || others.length > 0 || !inParts.every(isImporter) || !samples.every(keepsApart)) {
    throw new Unconvertible('it uses a group such as $1 for more than keeping sibling folders apart.');
  }
  if (samples.length === 0) throw new Unconvertible('its `from` matches no file here.');
  if (samples.some((sample) => elsewhere.some(forbiddenTo(sample))))
    omit(`only imports among the folders of ${parent} are forbidden.`);
  // The glob would make a part of each loose file too.
  const hasLooseFiles = elsewhere.some((path) => path.startsWith(parent));
  return {
    independent: (hasLooseFiles ? samples.map((path) => partOf(path).slice(0, -1)) : [`${parent}*`]).map(fromRoot),
  };
}

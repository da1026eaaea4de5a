import { PACKAGE_PREFIX } from '../config/types.js';
import { stringsIn } from '../support/collections.js';
import { convertEach, unlessEmpty, type Fields } from './each-rule.js';
import { moduleFinder, type Module } from './modules.js';
import { asPattern } from './parts.js';
import { Unconvertible, type Conversion, type Proposal } from './types.js';

type Contract = Proposal['contract'];

/** One contract of import-linter's, with the means to read it. */
interface Source {
  name: string;
  fields: Fields;
  modulesOf(name: string): Module[];
  /** Notes a name that matches nothing. */
  pathsOf(name: string): string[];
  isOutside(name: string): boolean;
  omit(reason: string): void;
}

const CONVERTERS = new Map([
  ['layers', layered],
  ['independence', independent],
  ['forbidden', forbidden],
  ['protected', guarded],
]);

/** `folder` holds the config. */
export function convertImportLinter(settings: Fields, paths: ReadonlySet<string>, folder: string): Conversion {
  const roots = linesOf([settings.root_package, settings.root_packages]);
  const modulesOf = moduleFinder(roots, paths, folder);
  const isOutside = (name: string): boolean =>
    !name.startsWith('*') && !roots.some((root) => `${name}.`.startsWith(`${root}.`));
  const typeImports = isSet(settings.exclude_type_checking_imports) ? 'allow' : undefined;
  return convertEach(settings.contracts, 'contract', (fields, name, omit) => {
    const type = linesOf(fields.type).join();
    const converter = CONVERTERS.get(type);
    if (type === 'acyclic_siblings') throw new Unconvertible('the `cycle` rule with `level: folder` comes nearest.');
    if (!converter) throw new Unconvertible(`Gate has no contract like the type "${type}".`);
    const pathsOf = (module: string): string[] => {
      const found = modulesOf(module);
      if (found.length === 0) omit(`${module} is not in this repository.`);
      const isAlone = fields.as_packages !== undefined && !isSet(fields.as_packages);
      return found.flatMap(({ path, file }) => (isAlone ? (file ?? []) : path)).map(asPattern);
    };
    const source = { name, fields, modulesOf, pathsOf, isOutside, omit };
    const contracts = converter(source);
    if (contracts.length === 0) throw new Unconvertible('Too few of its modules are left.');
    const ignored = ignoredImporters(source);
    return contracts.map((contract) => ({
      ...contract,
      except: unlessEmpty([...new Set([contract.except ?? [], ignored].flat())]),
      'type-imports': typeImports,
    }));
  });
}

function linesOf(value: unknown): string[] {
  return stringsIn(value)
    .flatMap((text) => text.split('\n').map((line) => line.trim()))
    .filter(Boolean);
}

function isSet(value: unknown): boolean {
  return String(value).toLowerCase() === 'true';
}

function layered({ name, fields, modulesOf, pathsOf, omit }: Source): Contract[] {
  if (isSet(fields.exhaustive)) omit('`exhaustive`: Gate leaves modules outside the layers free.');
  const written = linesOf(fields.containers);
  const containers = written.flatMap((container) => (pathsOf(container).length > 0 ? modulesOf(container) : []));
  const prefixes = written.length > 0 ? containers.map((container) => `${container.name}.`) : [''];
  return prefixes.flatMap((prefix) => {
    const own = prefixes.length > 1 ? `${name} (${prefix.slice(0, -1)})` : name;
    const memberPaths = (member: string): string[] => {
      const module = prefix + member.replace(/[()\s]/g, '');
      const isOptional = member.includes('(');
      return isOptional && modulesOf(module).length === 0 ? [] : pathsOf(module);
    };
    const rows = linesOf(fields.layers)
      .map((row) => ({ paths: row.split(/[|:]/).flatMap(memberPaths), isApart: row.includes('|') }))
      .filter(({ paths }) => paths.length > 0);
    const layers = rows.map(({ paths }) => (paths.length === 1 ? paths.join() : paths));
    const siblings = rows.filter(({ paths, isApart }) => isApart && paths.length > 1);
    return [
      ...(layers.length > 1 ? [{ name: own, layers, transitive: true }] : []),
      ...siblings.map(({ paths }) => ({ name: `${own}, siblings`, independent: paths, transitive: true })),
    ];
  });
}

function independent({ name, fields, pathsOf }: Source): Contract[] {
  const parts = linesOf(fields.modules).flatMap(pathsOf);
  return parts.length > 1 ? [{ name, independent: parts, transitive: true }] : [];
}

function forbidden({ name, fields, pathsOf, isOutside, omit }: Source): Contract[] {
  const from = linesOf(fields.source_modules).flatMap(pathsOf);
  const named = linesOf(fields.forbidden_modules).flatMap((module) =>
    isOutside(module) ? PACKAGE_PREFIX + module : pathsOf(module),
  );
  // Gate would forbid a source to import itself.
  const forbid = named.filter((target) => !from.some((source) => `${source}/`.startsWith(`${target}/`)));
  if (forbid.length < named.length) omit('a forbidden module that holds a source module is left out.');
  const transitive = isSet(fields.allow_indirect_imports) ? undefined : true;
  return from.length > 0 && forbid.length > 0 ? [{ name, from, forbid, transitive }] : [];
}

function guarded({ name, fields, pathsOf }: Source): Contract[] {
  const protect = linesOf(fields.protected_modules).flatMap(pathsOf);
  return protect.length > 0 ? [{ name, protect, except: linesOf(fields.allowed_importers).flatMap(pathsOf) }] : [];
}

function ignoredImporters({ fields, modulesOf, omit }: Source): string[] {
  const importers = linesOf(fields.ignore_imports).flatMap((ignored) => modulesOf(ignored.replace(/\s*->.*/, '')));
  const files = importers.flatMap(({ file }) => file ?? []);
  if (files.length > 0)
    omit('`ignore_imports` became `except`, so those files are free and only direct imports count.');
  return files.map(asPattern);
}

import type { Facts } from '../../../facts/types.js';
import type { Snapshot } from '../../../snapshot/types.js';
import { getOrAdd } from '../../../support/collections.js';
import type { Layout } from '../../language.js';
import { compileConventions } from '../../shared/conventions.js';
import { CONVENTIONS } from '../conventions.js';
import { LANGUAGE_NAME } from '../details.js';
import { createCatalog } from './catalog.js';
import { findEntryPoints } from './entries.js';
import { describeFiles, type JavaFile } from './files.js';
import { frameworksOf } from './frameworks.js';
import { createImports, type World } from './imports.js';
import { createInheritance } from './inheritance.js';
import { findListedClasses } from './listed-classes.js';
import type { Problems } from './manifest.js';
import { loadModules, type Module } from './modules.js';
import { createNames } from './names.js';
import { createOwnership } from './outside.js';
import { scannedTypesOf } from './scanned-types.js';
import { loadUnreadTypes } from './unread-types.js';

const conventions = compileConventions(CONVENTIONS);

export async function openLayout(snapshot: Snapshot, sources: ReadonlyMap<string, Facts>): Promise<Layout> {
  const problems: Problems = [];
  const modules = await loadModules(snapshot, sources, problems);
  const fileAt = describeFiles(sources, modules, conventions);
  const files = [...sources.keys()].map(fileAt);
  const catalog = createCatalog(sources, fileAt, modules);
  const mayBeUnread = await loadUnreadTypes(snapshot, sources, modules);
  const world: World = { ...catalog, ...createOwnership(files, catalog, modules), mayBeUnread };
  const imports = createImports(world);
  const inheritance = createInheritance(world, imports);
  const frameworks = frameworksOf(files);
  const { calledByName, decoratorEffect } = frameworks;
  const listed = await findListedClasses(snapshot, files, catalog, inheritance);
  const scanned = scannedTypesOf(files, frameworks, catalog, imports);
  const unitOf = unitNamer(files);
  return {
    language: LANGUAGE_NAME,
    resolve: imports.resolve,
    names: createNames(world, imports, inheritance),
    entryPoints: findEntryPoints(files, listed, scanned, decoratorEffect),
    problems: problems.filter(({ path }) => !fileAt(path).isResource),
    describe(path) {
      const file = fileAt(path);
      return { project: file.module.folder, unit: unitOf(file), test: file.isTest, sample: file.isSample };
    },
    unitNoun: 'package',
    calledByName,
    decoratorEffect,
  };
}

/** A package that several modules have is a unit in each. */
function unitNamer(files: readonly JavaFile[]): (file: JavaFile) => string {
  const holders = new Map<string, Set<Module>>();
  for (const { details, module, isTest } of files) {
    if (!isTest) getOrAdd(holders, details.package, () => new Set()).add(module);
  }
  return ({ path, details, module, isResource }) => {
    if (details.exported || isResource) return path;
    const name = details.package || 'the default package';
    return (holders.get(details.package)?.size ?? 0) > 1 ? `${name} (${module.folder || '.'})` : name;
  };
}

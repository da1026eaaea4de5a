import { TOP_LEVEL } from '../../../facts/types.js';
import { groupBy } from '../../../support/collections.js';
import { nameOf } from '../../../support/paths.js';
import type { EntryPoint, Layout } from '../../language.js';
import { CONVENTIONS } from '../conventions.js';
import type { JavaFile } from './files.js';
import type { ListedClass } from './listed-classes.js';
import type { Module } from './modules.js';
import type { ScannedTypes } from './scanned-types.js';

export function findEntryPoints(
  files: readonly JavaFile[],
  listed: readonly ListedClass[],
  scanned: ScannedTypes,
  decoratorEffect: Layout['decoratorEffect'],
): EntryPoint[] {
  const shipped = files.filter(({ isTest, isResource }) => !isTest && !isResource);
  const loaded = [
    ...[...scanned.started, ...scanned.others].map((symbol) => ({
      symbol,
      reason: 'a framework finds it by what it extends',
    })),
    ...listed.map(({ symbol, list }) => ({ symbol, reason: `${list} names it` })),
  ];
  const loadedByPath = groupBy(loaded, ({ symbol }) => symbol.path);
  const handlers = [...scanned.started, ...listed.flatMap(({ symbol, isHandler }) => (isHandler ? symbol : []))];
  const withHandlers = new Set(handlers.map(({ path }) => path));
  const isProgram = ({ path, details }: JavaFile): boolean => details.mainMethods.length > 0 || withHandlers.has(path);
  const byModule = [...groupBy(shipped, ({ module }) => module)];
  const applications = new Map(byModule.filter(([module, own]) => isApplicationModule(module, own, isProgram)));
  const hasApplication = [...applications.values()].some((own) => own.some(({ isSample }) => !isSample));
  return byModule.flatMap(([module, own]) => {
    const isApplication = applications.has(module);
    const isPartOfOne = hasApplication && module.isNeeded && !module.isPublished;
    const kind: EntryPoint['kind'] = isApplication ? 'program' : 'tool';
    return [
      ...own.flatMap((file) => [...mainMethodsOf(file, kind), ...descriptorOf(file)]),
      ...own
        .flatMap(({ path }) => loadedByPath.get(path) ?? [])
        .map(({ symbol: { path, index }, reason }) => ({ path, symbol: index, reason, kind })),
      ...(isApplication
        ? own.flatMap((file) => componentsOf(file, decoratorEffect))
        : publicTypesOf(module, own, !isPartOfOne)),
    ];
  });
}

/** Many a library has a `main` too, so that alone decides only where nothing speaks for a library. */
function isApplicationModule(
  module: Module,
  files: readonly JavaFile[],
  isProgram: (file: JavaFile) => boolean,
): boolean {
  const own = files.filter(({ isSample }) => !isSample);
  const programs = own.filter(isProgram);
  const isBooted = programs.some(({ facts }) =>
    facts?.symbols.some(({ decorators }) => decorators?.some((name) => CONVENTIONS.startApplication.includes(name))),
  );
  const isLibrary = module.isPublished || module.isNeeded || own.some(({ details }) => details.exported?.length);
  return module.isApplication || isBooted || (programs.length > 0 && !isLibrary);
}

function mainMethodsOf({ path, details }: JavaFile, kind: EntryPoint['kind']): EntryPoint[] {
  return details.mainMethods.map((symbol) => ({ path, symbol, reason: 'it is a main method', kind }));
}

function descriptorOf({ path }: JavaFile): EntryPoint[] {
  const isDescriptor = /^(module|package)-info\.java$/.test(nameOf(path));
  return isDescriptor ? [{ path, symbol: TOP_LEVEL, reason: 'it describes a module or package', kind: 'tool' }] : [];
}

/** An application that a container starts has no other sign of where its code begins. */
function componentsOf({ path, facts }: JavaFile, decoratorEffect: Layout['decoratorEffect']): EntryPoint[] {
  return (facts?.symbols ?? []).flatMap(({ decorators, kind }, symbol) => {
    const name = kind === 'class' ? decorators?.find((one) => decoratorEffect(one) === 'registers') : undefined;
    return name === undefined ? [] : [{ path, symbol, reason: `@${name} registers it`, kind: 'program' as const }];
  });
}

function publicTypesOf(module: Module, files: readonly JavaFile[], hasUsers: boolean): EntryPoint[] {
  const descriptors = files.filter(({ details }) => details.exported);
  if (module.isLoose && descriptors.length === 0) return [];
  const exported = new Set(descriptors.flatMap(({ details }) => details.exported ?? []));
  const reason = descriptors.length > 0 ? 'module-info.java exports it' : 'it is a public type of a library';
  return files
    .filter(({ details }) => descriptors.length === 0 || exported.has(details.package))
    .flatMap(({ path, details, facts }) =>
      details.publicTypes.map((symbol) => {
        const name = [details.package, facts?.symbols[symbol]?.name].filter(Boolean).join('.');
        return { path, symbol, reason, kind: 'library', publishedAs: hasUsers ? [name] : undefined };
      }),
    );
}

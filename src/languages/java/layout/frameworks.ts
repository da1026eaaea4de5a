import { memoize } from '../../../support/collections.js';
import { anyGlobMatcher } from '../../../support/patterns.js';
import type { Layout } from '../../language.js';
import { compileConventions } from '../../shared/conventions.js';
import { prefixesOf } from '../../shared/symbol-index.js';
import { CONVENTIONS, type FrameworkList } from '../conventions.js';
import type { JavaFile } from './files.js';

/** The conventions of the frameworks that a repository uses. The three tests take the simple name of a base. */
export interface Frameworks extends Pick<Layout, 'calledByName' | 'decoratorEffect'> {
  isRepository(base: string): boolean;
  isFound(base: string): boolean;
  isStarted(base: string): boolean;
}

export function frameworksOf(files: readonly JavaFile[]): Frameworks {
  const modules = new Set(files.map(({ module }) => module));
  const groups = [...modules].flatMap(({ libraries }) => libraries.map(({ group }) => group));
  const imported = files.flatMap(({ details }) => details.bindings.map(({ holder }) => holder));
  const signs = new Set([...new Set([...groups, ...imported])].flatMap((name) => prefixesOf(name, '.')));
  const used = Object.entries(CONVENTIONS.frameworks).filter(([, { when }]) => when.some((name) => signs.has(name)));
  const frameworks = compile(used.map(([name]) => name).join());
  return { ...frameworks, decoratorEffect: withStereotypes(frameworks.decoratorEffect, files) };
}

const compile = memoize((names: string): Frameworks => {
  const all = (list: FrameworkList): string[] =>
    names.split(',').flatMap((name) => CONVENTIONS.frameworks[name]?.[list] ?? []);
  const { registers = [], exposes = [], wraps } = CONVENTIONS.decorators;
  const { calledByName, decoratorEffect } = compileConventions({
    ...CONVENTIONS,
    calledByName: [...CONVENTIONS.calledByName, ...all('calledByName')],
    decorators: { registers: [...registers, ...all('registers')], exposes: [...exposes, ...all('exposes')], wraps },
  });
  return {
    calledByName,
    decoratorEffect,
    isRepository: anyGlobMatcher(all('repositories')),
    isFound: anyGlobMatcher(all('finds')),
    isStarted: anyGlobMatcher(all('starts')),
  };
});

/** An annotation of the repository that has one which registers, as `@Component @interface UseCase`, registers too. */
function withStereotypes(known: Layout['decoratorEffect'], files: readonly JavaFile[]): Layout['decoratorEffect'] {
  const stereotypes = new Set(
    files.flatMap(({ facts }) =>
      (facts?.symbols ?? []).flatMap(({ kind, name, decorators }) =>
        kind === 'interface' && decorators?.some((one) => known(one) === 'registers') ? name : [],
      ),
    ),
  );
  return (name) => known(name) ?? (stereotypes.has(name) ? 'registers' : undefined);
}

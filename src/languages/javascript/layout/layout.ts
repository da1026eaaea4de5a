import type { Veiled } from '../../../snapshot/documents.js';
import { once } from '../../../support/collections.js';
import type { Layout, Recalled } from '../../language.js';
import { compileConventions } from '../../shared/conventions.js';
import { LANGUAGE_NAME } from '../dialects.js';
import builtins from './builtins.json';
import { CONVENTIONS } from './conventions.js';
import { describerOf, findRoles, recallRoles, type Roles } from './roles.js';
import { readSetup, type Setup, type Sources } from './setup.js';
import type { Site } from './sites.js';

const { calledByName, decoratorEffect } = compileConventions(CONVENTIONS);
/** Bundlers replace such names. */
const BUILD_CONSTANT = /^__\w+__$/;
const builtinNames = once(() => new Set(builtins.split(' ')));

type Notes = Pick<Setup, 'pnpm'> & { roles: Roles };

const setups = new WeakMap<Layout, Setup>();

export async function openLayout(
  snapshot: Veiled,
  sources: Sources,
  similar?: Layout,
  recalled?: Recalled,
): Promise<Layout> {
  const known = similar && setups.get(similar);
  const notes = recalled?.notes as Notes | undefined;
  const setup = known?.holdsFor(snapshot, sources) ? known : await readSetup(snapshot, sources, notes?.pnpm);
  const roles =
    (recalled && notes && recallRoles(notes.roles, recalled.replaced, sources)) ??
    (await findRoles(snapshot, setup, sources));
  const hasAnyName = (path: string): boolean => setup.sites.around(path).some(importsByItself);
  const layout: Layout = {
    language: LANGUAGE_NAME,
    resolve: setup.resolve,
    problems: setup.problems,
    entryPoints: roles.entryPoints,
    describe: describerOf(roles, setup, sources),
    notes: { roles, pnpm: setup.pnpm } satisfies Notes,
    providesName: (path, name) => builtinNames().has(name) || BUILD_CONSTANT.test(name) || hasAnyName(path),
    withAnyName: setup.sites.all.some(importsByItself) ? [...sources.keys()].filter(hasAnyName) : [],
    calledByName: new Set([
      ...calledByName,
      ...setup.sites.all.flatMap(({ framework }) => framework.calledByName ?? []),
    ]),
    decoratorEffect,
  };
  setups.set(layout, setup);
  return layout;
}

function importsByItself({ framework, isOwn }: Site): boolean {
  return isOwn && framework.autoImports === true;
}

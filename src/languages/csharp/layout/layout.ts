import type { Facts } from '../../../facts/types.js';
import type { Snapshot } from '../../../snapshot/types.js';
import type { Layout } from '../../language.js';
import { compileConventions } from '../../shared/conventions.js';
import { CONVENTIONS } from '../conventions.js';
import { LANGUAGE_NAME } from '../details.js';
import { createAbsence } from './absence.js';
import { createCatalogue } from './catalogue.js';
import { entryAt, findEntryPoints } from './entries.js';
import { findExtensions } from './extensions.js';
import { createFileKinds } from './file-kinds.js';
import { createFrameworks } from './frameworks.js';
import { findGenerated } from './generated.js';
import { findHandlers } from './handlers.js';
import { createLineage } from './lineage.js';
import { usedByMarkup } from './markup.js';
import { readBuilds } from './msbuild.js';
import { createNames } from './names.js';
import { createOutside } from './outside.js';
import { arrangeProjects } from './projects.js';
import { findListers } from './reflection.js';
import { createResolver } from './resolve.js';
import { createSight } from './sight.js';
import { areKin, findUnits } from './units.js';

export async function openLayout(snapshot: Snapshot, sources: ReadonlyMap<string, Facts>): Promise<Layout> {
  const conventions = compileConventions(CONVENTIONS);
  const { builds, problems } = await readBuilds(snapshot);
  const projects = arrangeProjects(builds, sources);
  const { isTest, isSample } = createFileKinds(snapshot, sources, projects, conventions);
  const generated = await findGenerated(snapshot);

  const catalogue = createCatalogue(sources, projects);
  const sight = createSight(catalogue);
  const outside = createOutside(catalogue);
  const lineage = createLineage(catalogue, sight);
  const frameworks = createFrameworks(catalogue);
  const extensions = findExtensions(catalogue, sight);
  const names = createNames(catalogue, sight, outside, createAbsence(catalogue, sight, outside, generated));
  const unitOf = findUnits(catalogue, isTest);

  return {
    language: LANGUAGE_NAME,
    resolve: createResolver(catalogue, sight, outside, generated),
    describe: (path) => ({
      project: projects.compiling(path)[0]?.folder ?? '',
      unit: unitOf(path),
      test: isTest(path),
      sample: isSample(path),
    }),
    entryPoints: [
      ...findEntryPoints(catalogue, lineage, frameworks, isTest),
      ...(await findHandlers(snapshot, catalogue, lineage, frameworks)).filter(({ path }) => !isTest(path)),
      ...(await usedByMarkup(snapshot, catalogue)),
      ...extensions.hidden.map((symbol) => entryAt(symbol, 'a call that seems to mean another member may mean it')),
    ],
    problems,
    names: {
      ...names,
      extensions: extensions.inSight,
      twinsOf: lineage.twinsOf,
      keepersOf: findListers(catalogue, lineage),
    },
    unitNoun: 'namespace',
    areKin,
    calledByName: conventions.calledByName,
    decoratorEffect: conventions.decoratorEffect,
  };
}

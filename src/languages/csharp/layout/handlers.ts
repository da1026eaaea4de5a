import type { Snapshot } from '../../../snapshot/types.js';
import { anyGlobMatcher } from '../../../support/patterns.js';
import type { EntryPoint } from '../../language.js';
import { CONVENTIONS } from '../conventions.js';
import type { Catalogue } from './catalogue.js';
import { entryAt } from './entries.js';
import type { Frameworks } from './frameworks.js';
import type { Lineage } from './lineage.js';

/** The end of `Assembly::Type::Method`. A variable often stands for the assembly. */
const HANDLER = /::([\w.+]+)::(\w+)/g;
const isDeployment = anyGlobMatcher(CONVENTIONS.handlers.files);

/** The methods that a serverless host calls. */
export async function findHandlers(
  snapshot: Snapshot,
  { sources, detailsAt, named, membersOf }: Catalogue,
  { ancestryOf }: Lineage,
  frameworks: Frameworks,
): Promise<EntryPoint[]> {
  const paths = [...sources.keys()];
  const marked = paths.flatMap((path) =>
    detailsAt(path).handlers.map((index) => entryAt({ path, index }, 'a serverless host calls it', 'program')),
  );
  if (!paths.some((path) => frameworks.uses(path, CONVENTIONS.handlers.when))) return marked;

  const deployments = [...snapshot.entries.keys()].filter(isDeployment);
  const texts = [
    ...(await Promise.all(deployments.map(async (path) => ({ path, text: (await snapshot.text(path)) ?? '' })))),
    ...[...sources].map(([path, { mentions }]) => ({ path, text: mentions.flatMap(({ texts }) => texts).join('\n') })),
  ];
  const deployed = texts.flatMap(({ path, text }) =>
    [...text.matchAll(HANDLER)].flatMap(([, typeName = '', method]) => {
      const types = named(typeName.replaceAll('+', '.'));
      const members = types.flatMap(ancestryOf).flatMap(membersOf);
      return [...types, ...members.filter(({ symbol }) => symbol.name === method)].map((symbol) =>
        entryAt(symbol, `${path} names it as a handler`, 'program'),
      );
    }),
  );
  return [...marked, ...deployed];
}

import type { Facts } from '../../facts/types.js';
import { fullNames, onlyGainsLocals } from '../../graph/outline.js';
import type { Graph } from '../../graph/types.js';

/** Whether the head surely offers all that the base did. Most changes are settled here, without following any export. */
export function keepsSurface(base: Graph, head: Graph): boolean {
  const entriesOf = ({ entryPoints }: Graph): string => JSON.stringify(entryPoints.filter((one) => one.publishedAs));
  if (base.files.length !== head.files.length || entriesOf(base) !== entriesOf(head)) return false;
  return head.files.every((file) => {
    const earlier = base.fileAt(file.path);
    if (earlier?.facts === file.facts) {
      const [before, now] = [earlier.resolutions, file.resolutions];
      return before === now || JSON.stringify(before) === JSON.stringify(now);
    }
    if (!earlier || file.layout.names || file.facts.problem || !onlyGainsLocals(earlier, file)) return false;
    const promised = new Set(promisesIn(file.facts));
    return promisesIn(earlier.facts).every((promise) => promised.has(promise));
  });
}

function promisesIn(facts: Facts): string[] {
  const names = fullNames(facts);
  return facts.symbols.map(({ internal, test }, index) =>
    JSON.stringify([names[index], internal, test, facts.signatures?.[index]]),
  );
}

import { EVERY_NAME, TOP_LEVEL, WHOLE_MODULE } from '../../facts/types.js';
import { nodeIn } from '../../graph/nodes.js';
import type { Graph, NodeId, SourceFile } from '../../graph/types.js';
import { groupBy } from '../../support/collections.js';
import type { Side } from '../rule.js';
import type { Reading } from './callees.js';

/** Something that a library offers under a name of its own. */
export interface Offer {
  name: string;
  node: NodeId;
  /** It is a file whose exports are offered. */
  withExports: boolean;
}

const INTERNAL_PART = /[./:]internals?([./:]|$)/i;
const NO_PROMISE = /(^|[.:])(internal\w*|experimental\w*|beta|unstable|incubating|visibleForTesting)$/i;
const OF_EVERY_OBJECT = /^(toString|equals|(get)?hashCode)$/i;
const OF_EVERY_PYTHON_OBJECT = /^__(repr|str|eq|ne|hash|del|format|dir|reduce|getstate|setstate)__$/;

export function offersOf(side: Side): Map<string, Offer[]> {
  const { graph } = side;
  const offers = graph.entryPoints.flatMap(({ path, symbol, publishedAs = [] }) => {
    const file = graph.fileAt(path);
    if (!file || side.isTest(file) || file.sample) return [];
    const node = nodeIn(file, symbol ?? TOP_LEVEL);
    return publishedAs.flatMap((name) =>
      INTERNAL_PART.test(name) ? [] : { name, node, withExports: symbol === undefined },
    );
  });
  return groupBy(offers, ({ name }) => name);
}

/** Whether outsiders may count on a symbol that they can reach. */
export function isPromised(graph: Graph, node: NodeId): boolean {
  const { name: own = '', test, internal, decorators } = graph.symbolOf(node) ?? {};
  return !test && !internal && !/^_(?!_\w+__$)/.test(own) && !decorators?.some((name) => NO_PROMISE.test(name));
}

/** A type has this method whether or not it declares it. */
export function isUniversal(graph: Graph, member: NodeId): boolean {
  const name = graph.symbolOf(member)?.name ?? '';
  return (
    OF_EVERY_PYTHON_OBJECT.test(name) ||
    (OF_EVERY_OBJECT.test(name) && graph.fileOf(member).layout.calledByName.has(name))
  );
}

export function exportedNames({ evaluator }: Reading, start: SourceFile): Set<string> {
  const files = new Set([start]);
  const names = new Set<string>();
  for (const file of files) {
    for (const { name, value } of file.facts.exports) {
      const passedOn = name === EVERY_NAME || name === WHOLE_MODULE ? evaluator.trace(file, value).value : undefined;
      if (passedOn?.kind === 'module') files.add(passedOn.file);
      else if (name !== EVERY_NAME && (name !== 'default' || file === start)) names.add(name);
    }
  }
  return names;
}

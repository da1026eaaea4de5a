import type { Pairing } from '../change/pairing.js';
import { conventionsOf } from '../config/layer.js';
import { splitEntry, type Config } from '../config/types.js';
import { findEndpoints } from '../endpoints/index.js';
import { findLiveness } from '../graph/liveness.js';
import { symbolNodesOf } from '../graph/nodes.js';
import type { Marking } from '../graph/roots.js';
import type { Graph, SourceFile } from '../graph/types.js';
import { tangleSearchOf } from '../rules/parts/tangles.js';
import { testReachOf } from '../rules/parts/test-reach.js';
import type { Before, Side } from '../rules/rule.js';
import { once } from '../support/collections.js';
import { anyPatternMatcher } from '../support/patterns.js';
import { applyConventions } from './conventions.js';

interface Roles {
  isTest(file: SourceFile): boolean;
  isIgnored(path: string): boolean;
}

type Starts = Pick<Config, 'entry' | 'conventions'>;
type IsGenerated = (file: SourceFile) => boolean;

function rolesUnder(graph: Graph, config: Config, isGenerated: IsGenerated): Roles {
  const inTests = anyPatternMatcher(config.tests);
  const inIgnored = anyPatternMatcher(config.ignore);
  const generated = new Set(graph.files.filter(isGenerated).map(({ path }) => path));
  return {
    isTest: (file) => file.test || inTests(file.path),
    isIgnored: (path) => generated.has(path) || inIgnored(path),
  };
}

function entriesOf(graph: Graph, patterns: readonly string[]): Marking['entries'] {
  return patterns.map(splitEntry).flatMap(({ pattern, symbol }): Marking['entries'] => {
    const matches = anyPatternMatcher([pattern]);
    const files = graph.files.filter(({ path }) => matches(path));
    if (symbol === undefined) return files.map((file) => ({ file }));
    return files.flatMap((file) => {
      const named =
        symbolNodesOf(file).find((node) => graph.nameOf(node) === symbol) ?? graph.memberOf(file.node, symbol);
      return named === undefined ? [] : [{ file, symbol: named }];
    });
  });
}

function sideWith(graph: Graph, config: Config, roles: Roles, { entry, conventions }: Starts): Side {
  const { isTest, isIgnored } = roles;
  const marking: Marking = {
    isTest,
    isExempt: (file) => file.sample || isIgnored(file.path),
    entries: entriesOf(graph, entry),
    ...applyConventions(graph, conventions),
  };
  const liveness = once(() => findLiveness(graph, marking));
  const side = {
    ...marking,
    graph,
    config,
    isIgnored,
    liveness,
    tangles: tangleSearchOf({ graph, isTest }),
    endpoints: once(() => findEndpoints(graph, marking.isTest)),
  };
  return { ...side, testsReach: testReachOf(side) };
}

export function sideOf(graph: Graph, config: Config, isGenerated: IsGenerated = (file) => file.generated): Side {
  return sideWith(graph, config, rolesUnder(graph, config, isGenerated), config);
}

/**
 * The base as the head's rules see it, so that no edit of the rules makes old debt look new. Its own rules file still
 * speaks for the files that the change moves or removes, and for its entry points.
 */
export function beforeOf(graph: Graph, ownConfig: Config, after: Side, pairing: Pairing): Before {
  const own = rolesUnder(graph, ownConfig, (file) => file.generated);
  const later = rolesUnder(graph, after.config, (file) => file.generated);
  const roles: Roles = {
    isTest: (file) => later.isTest(file) || (!after.graph.paths.has(file.path) && own.isTest(file)),
    isIgnored: (path) =>
      after.graph.paths.has(path) ? after.isIgnored(path) : own.isIgnored(path) || later.isIgnored(path),
  };
  const config = { ...ownConfig, rules: after.config.rules };
  const starts: Starts = {
    entry: [...new Set([...ownConfig.entry, ...after.config.entry])],
    conventions: conventionsOf((key) => [...ownConfig.conventions[key], ...after.config.conventions[key]]),
  };
  return { ...sideWith(graph, config, roles, starts), pairing };
}

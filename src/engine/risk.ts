import type { Endpoint } from '../endpoints/types.js';
import type { Impact } from '../graph/dependents.js';
import { isTestCode } from '../graph/nodes.js';
import { rankSymbols } from '../graph/rank.js';
import type { NodeId } from '../graph/types.js';
import { countEndpoints } from '../report/review.js';
import { ranInTests } from '../rules/parts/test-reach.js';
import type { Records, Risk, Side, SymbolChange } from '../rules/rule.js';
import { itemAt, once } from '../support/collections.js';
import { count } from '../support/text.js';

// docs/rules/review.md states this formula. Each step that a figure reaches is one point.
const DEPENDENT_FILES = [5, 20, 50];
const COMPLEXITY = [10, 25];
const ENDPOINTS = [1, 10];
const CHURN = { commits: 10, share: 0.04 };
const CENTRAL_SHARE = 0.01;
const LEAST_SCORE = { high: 6, medium: 3 };

export const NO_RISK: Risk = { level: 'low', score: 0, reasons: [] };

type Subject = Pick<SymbolChange, 'kind' | 'node' | 'impact' | 'exposure'>;
type Factor = [points: number, reason: string];

function stepsReached(amount: number, steps: readonly number[]): number {
  return steps.filter((step) => amount >= step).length;
}

/** `pathInBase` gives the name under which the history knows a file of this side. */
export function riskAssessor(
  side: Side,
  { history, coverage }: Records,
  pathInBase: (path: string) => string | undefined,
): (change: Subject) => Risk {
  const { graph } = side;
  const centrality = once(() => centralityIn(side));

  function use(node: NodeId, { files }: Impact): Factor[] {
    const points = stepsReached(files, DEPENDENT_FILES);
    return [
      [points, count(files, 'dependent file')],
      [Number(points > 0 && centrality()(node)), 'central by PageRank'],
    ];
  }

  function exposure(node: NodeId, endpoints: readonly Endpoint[]): Factor {
    if (endpoints.length > 0) return [stepsReached(endpoints.length, ENDPOINTS), `behind ${countEndpoints(endpoints)}`];
    const { live, lacksEntries } = side.liveness().roots;
    return [Number(live.has(node) && !lacksEntries(graph.fileOf(node))), 'published or an entry point'];
  }

  function churn(node: NodeId): Factor[] {
    const path = pathInBase(graph.fileOf(node).path);
    if (!history || path === undefined) return [];
    const commits = history.churnOf(path);
    const isOften = commits >= Math.max(CHURN.commits, CHURN.share * history.length);
    return [[Number(isOften), `its file changed in ${commits} of the last ${history.length} commits`]];
  }

  function body(node: NodeId, { tests }: Impact): Factor[] {
    const [cognitive] = graph.symbolOf(node)?.complexity ?? [0];
    const isRun = ranInTests(side, node, coverage);
    return [
      [stepsReached(cognitive, COMPLEXITY), `cognitive complexity ${cognitive}`],
      isRun === undefined
        ? [Number(tests.length === 0 && !side.testsReach(node)), 'no test reaches it']
        : [Number(!isRun), 'no test runs it'],
    ];
  }

  return ({ kind, node, impact, exposure: { endpoints } }) => {
    const factors: Factor[] = [
      // What depends on a new symbol counts for the edit that uses it.
      ...(kind === 'added' ? [] : use(node, impact)),
      exposure(node, endpoints),
      ...churn(node),
      ...(kind === 'removed' ? [] : body(node, impact)),
    ];
    const score = factors.reduce((sum, [points]) => sum + points, 0);
    return {
      level: (['high', 'medium'] as const).find((level) => score >= LEAST_SCORE[level]) ?? 'low',
      score,
      reasons: factors.flatMap(([points, reason]) => (points > 0 ? reason : [])),
    };
  };
}

function centralityIn({ graph, isTest }: Side): (node: NodeId) => boolean {
  const ranks = rankSymbols(graph, (user) => !isTestCode(graph, user, isTest));
  const symbols = graph.files.reduce((sum, file) => sum + (isTest(file) ? 0 : file.sketch.symbols.length), 0);
  const bestOfTheRest = itemAt(ranks.toSorted(), ranks.length - 1 - Math.floor(symbols * CENTRAL_SHARE));
  return (node) => itemAt(ranks, node) > bestOfTheRest;
}

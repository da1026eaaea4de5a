import { pairGraphs } from '../change/pairing.js';
import type { Config } from '../config/types.js';
import { beforeOf, sideOf } from '../engine/sides.js';
import type { Before, Side } from '../rules/rule.js';
import type { Range } from '../snapshot/range.js';
import { itemAt } from '../support/collections.js';
import { compareFiles } from './changes.js';
import { collectFacts } from './facts.js';
import { buildGraph } from './graph.js';
import type { JudgeOptions } from './judge.js';

export interface Sides {
  after: Side;
  before: Before | undefined;
}

/** The graphs of a range as the rules would get them, for commands that look without judging. */
export async function openSides(
  { base, head }: Range,
  configs: { head: Config; base: Config },
  { cache, progress }: Pick<JudgeOptions, 'cache' | 'progress'>,
): Promise<Sides> {
  const facts = await collectFacts(base ? [head, base] : [head], cache, progress);
  cache.save();
  const after = sideOf((await buildGraph(head, itemAt(facts, 0))).graph, configs.head);
  if (!base) return { after, before: undefined };
  const { graph } = await buildGraph(base, itemAt(facts, 1));
  const pairing = pairGraphs(graph, after.graph, await compareFiles(base, head));
  return { after, before: beforeOf(graph, configs.base, after, pairing) };
}

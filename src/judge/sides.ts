import { pairGraphs } from '../change/pairing.js';
import type { Config } from '../config/types.js';
import { beforeOf, sideOf } from '../engine/sides.js';
import type { Before, Side } from '../rules/rule.js';
import type { Range } from '../snapshot/range.js';
import { itemAt } from '../support/collections.js';
import { compareFiles } from './changes.js';
import { linkAll, type LinkOptions } from './graph.js';

export interface Sides {
  after: Side;
  before: Before | undefined;
}

/** The graphs of a range as the rules would get them, for commands that look without judging. */
export async function openSides(
  { base, head }: Range,
  configs: { head: Config; base: Config },
  options: LinkOptions,
): Promise<Sides> {
  const linked = await linkAll(base ? [head, base] : [head], options);
  const after = sideOf(itemAt(linked, 0).graph, configs.head);
  if (!base) return { after, before: undefined };
  const { graph } = itemAt(linked, 1);
  const pairing = pairGraphs(graph, after.graph, await compareFiles(base, head, { base: graph, head: after.graph }));
  return { after, before: beforeOf(graph, configs.base, after, pairing) };
}

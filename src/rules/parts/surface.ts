import { TOP_LEVEL, WHOLE_MODULE } from '../../facts/types.js';
import { isUnread } from '../../graph/nodes.js';
import type { NodeId, SourceFile } from '../../graph/types.js';
import type { Lookup } from '../../graph/values.js';
import { groupBy, uniqueBy } from '../../support/collections.js';
import type { Before, Side, SymbolChange } from '../rule.js';
import { readingOf } from './callees.js';
import { compareSymbols, gone, type Breach, type Sides } from './promises.js';
import { exportedNames, offersOf, type Offer } from './published.js';
import { keepsSurface } from './same-surface.js';

type Offers = ReadonlyMap<string, readonly Offer[]>;

/** Compares what the libraries of two snapshots offer, name by name. */
export function findBreaches(after: Side, before: Before, changes: readonly SymbolChange[]): Breach[] {
  if (keepsSurface(before.graph, after.graph)) return [];
  const offered = offersOf(before);
  if (offered.size === 0) return [];
  const offers = offersOf(after);
  const sides = {
    base: readingOf(before.graph),
    head: readingOf(after.graph),
    touched: touchedBy(changes, before),
    before,
  };
  const all = [...offered.values()].flat();
  const lost = all.filter(({ name }) => !offers.has(name));
  // One file is often offered under several names, and its breaches are named by its exports alone.
  const kept = uniqueBy(all, (offer) =>
    offer.withExports ? [offer, ...(offers.get(offer.name) ?? [])].map(({ node }) => node).join() : offer,
  );
  return [
    ...kept.flatMap((offer) => compareOffers(sides, offer, offers.get(offer.name) ?? [])),
    ...(lost.length > 0 ? outermostOf(sides, lost, offers) : []),
  ];
}

function touchedBy(changes: readonly SymbolChange[], { graph: base, pairing }: Before): Set<NodeId> {
  const touched = new Set(
    changes.flatMap(({ kind, graph, node }) =>
      kind === 'removed' ? node : (pairing.nodeBefore(node) ?? pairing.nodeBefore(graph.holderOf(node)) ?? []),
    ),
  );
  for (const node of touched) touched.add(base.holderOf(node));
  return touched;
}

/** `a` and `a.b` of `a.b.c`. A dot before a slash is part of a host's name. */
function holdersOf(name: string): string[] {
  return [...name.matchAll(/(\.|::)(?!.*\/)/g)].map(({ index }) => name.slice(0, index));
}

/** One breach for a module or package of which nothing is left, and one for each other name. */
function outermostOf(sides: Sides, lost: readonly Offer[], offers: Offers): Breach[] {
  const { base, head, before } = sides;
  const kept = new Set([...offers.keys()].flatMap((name) => [name, ...holdersOf(name)]));
  const publishing = new Set([...offers.values()].flat().map(({ node }) => head.graph.fileOf(node).project));
  const breaches = lost.flatMap(({ name, node }) => {
    const later = before.pairing.reversed().nodeBefore(node);
    // Its project is private or an application now, or its manifest cannot be read.
    const isWithdrawn = later !== undefined && !publishing.has(head.graph.fileOf(later).project);
    return isWithdrawn || isPassedOn(sides, name, offers) ? [] : gone(sides, name, node);
  });
  const groups = groupBy(breaches, ({ name }) => holdersOf(name).find((holder) => !kept.has(holder)) ?? name);
  return [...groups].flatMap(([name, [first, ...others]]) => {
    if (!first) return [];
    const isOne = others.every((other) => other.name === first.name) && base.graph.symbolOf(first.was);
    return isOne ? first : { name: sharedStart([first, ...others]) ?? name, was: first.was, isGroup: true };
  });
}

function sharedStart(breaches: readonly Breach[]): string | undefined {
  const starts = breaches.map(({ name }) => [...holdersOf(name), name]);
  return starts[0]?.findLast((start) => starts.every((others) => others.includes(start)));
}

/** A module that is offered whole may have a name that leads to no symbol, or that it takes for its own use. */
function isPassedOn({ head: { graph } }: Sides, name: string, offers: Offers): boolean {
  const holder = holdersOf(name).at(-1) ?? '';
  const own = name.slice(holder.length).replace(/^\W+/, '');
  const modules = offers.get(holder)?.filter(({ node, withExports }) => !withExports && !graph.symbolOf(node)) ?? [];
  return modules.some(({ node }) => graph.trace(graph.fileOf(node), ['name', TOP_LEVEL, own]).status !== 'absent');
}

function compareOffers(sides: Sides, { name, node, withExports }: Offer, successors: readonly Offer[]): Breach[] {
  const { base, head, before } = sides;
  const partner = before.pairing.reversed().nodeBefore(node);
  const same = successors.find((successor) => successor.node === partner);
  const attempts = (same ? [same] : successors).map((successor) =>
    withExports
      ? compareExports(sides, base.graph.fileOf(node), head.graph.fileOf(successor.node), new Set())
      : compareSymbols(sides, name, node, successor.node),
  );
  return attempts.sort((a, b) => a.length - b.length)[0] ?? [];
}

function compareExports(sides: Sides, old: SourceFile, file: SourceFile, seen: Set<SourceFile>): Breach[] {
  if (seen.has(old) || isUnread(old)) return [];
  seen.add(old);
  const { base, head } = sides;
  const symbolOf = ({ value }: Lookup): NodeId | undefined =>
    value?.kind === 'symbol' && value.as === 'declared' ? value.node : undefined;
  return [...exportedNames(base, old)].flatMap((name) => {
    const [was, now] = [base.evaluator.exportOf(old, name), head.evaluator.exportOf(file, name)];
    const [earlier, later] = [symbolOf(was), symbolOf(now)];
    if (name.startsWith('_')) return [];
    if (now.status === 'absent') return name === WHOLE_MODULE ? [] : gone(sides, name, earlier ?? old.node);
    if (was.value?.kind === 'module' && now.value?.kind === 'module')
      return compareExports(sides, was.value.file, now.value.file, seen);
    if (earlier === undefined || later === undefined) return [];
    return compareSymbols(
      sides,
      name === WHOLE_MODULE || name === 'default' ? base.graph.nameOf(earlier) : name,
      earlier,
      later,
    );
  });
}

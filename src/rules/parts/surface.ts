import type { Signature } from '../../facts/signatures.js';
import { WHOLE_MODULE } from '../../facts/types.js';
import { createEvaluator } from '../../graph/evaluate.js';
import { TYPE_KINDS } from '../../graph/hierarchy.js';
import { isUnread } from '../../graph/nodes.js';
import type { Graph, NodeId, SourceFile } from '../../graph/types.js';
import type { Lookup } from '../../graph/values.js';
import type { Before, Side, SymbolChange } from '../rule.js';
import { constructorsOf, signaturesOf, type Reading } from './callees.js';
import { incompatibilityOf } from './compatibility.js';
import { exportedNames, isPromised, offersOf, type Offer } from './published.js';

/** A promise to a library's users that the change breaks. */
export interface Breach {
  /** What users call it. */
  name: string;
  /** The symbol in the base, or the file that offers a name which is none. */
  was: NodeId;
  /** What has its name in the head, with what is wrong with it as a phrase. Absent if nothing has. */
  now?: { node: NodeId; fault: string };
}

interface Sides {
  base: Reading;
  head: Reading;
  /** The base's symbols that changed, with the types that hold them or gained a member. */
  touched: ReadonlySet<NodeId>;
  before: Before;
}

/** Compares what the libraries of two snapshots offer, name by name. */
export function findBreaches(after: Side, before: Before, changes: readonly SymbolChange[]): Breach[] {
  const offered = offersOf(before);
  if (offered.size === 0) return [];
  const offers = offersOf(after);
  const readingOf = (graph: Graph): Reading => ({ graph, evaluator: createEvaluator(graph) });
  const sides = {
    base: readingOf(before.graph),
    head: readingOf(after.graph),
    touched: touchedBy(changes, before),
    before,
  };
  const isGone = (name: string): boolean => offered.has(name) && !offers.has(name);
  const isInGone = (name: string): boolean =>
    [...name.matchAll(/\.|::/g)].some(({ index }) => isGone(name.slice(0, index)));
  return [...offered.values()].flat().flatMap((offer) => {
    const successors = offers.get(offer.name);
    if (successors) return compareOffers(sides, offer, successors);
    return isInGone(offer.name) ? [] : gone(sides, offer.name, offer.node);
  });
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

function gone({ base: { graph }, head, before: { pairing } }: Sides, name: string, was: NodeId): Breach[] {
  const { path } = graph.fileOf(was);
  const later = head.graph.fileAt(pairing.reversed().pathBefore(path) ?? '');
  const mayBeThere = pairing.nowIgnored.has(path) || (later !== undefined && isUnread(later));
  return mayBeThere || !isPromised(graph, was) ? [] : [{ name, was }];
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

function compareSymbols(sides: Sides, name: string, was: NodeId, node: NodeId): Breach[] {
  const { base, head, touched, before } = sides;
  const symbol = base.graph.symbolOf(was);
  if (!symbol || !isPromised(base.graph, was)) return [];
  const isKept = !touched.has(was) && before.pairing.nodeBefore(node) === was;
  if (isKept && !(symbol.bases && touched.size > 0)) return [];
  const [called, calledNow] = [calledAs(base, was), calledAs(head, node)];
  const fault = incompatibilityOf(waysToCall(base, called), waysToCall(head, calledNow));
  const own = fault === undefined ? [] : [{ name, was: called[0] ?? was, now: { node: calledNow[0] ?? node, fault } }];
  const isHolder = (kind = ''): boolean => TYPE_KINDS.has(kind) || kind === 'namespace';
  if (!isHolder(symbol.kind) || !isHolder(head.graph.symbolOf(node)?.kind)) return own;
  return [...own, ...compareMembers(sides, name, was, node), ...newDuties(sides, name, was, node)];
}

function calledAs(reading: Reading, node: NodeId): NodeId[] {
  const { graph } = reading;
  if (graph.symbolOf(node)?.kind !== 'class') return [node, ...graph.twinsOf(node)];
  return constructorsOf(reading, node).filter((one) => one === node || !graph.symbolOf(one)?.private);
}

function waysToCall({ graph }: Reading, nodes: readonly NodeId[]): Signature[] {
  return nodes.flatMap((node) => signaturesOf(graph, node));
}

/** Its own members and those of the bases that it states, each name once. */
function membersOf({ graph, evaluator }: Reading, type: NodeId): NodeId[] {
  const types = new Set([type]);
  const members = new Map<string, NodeId>();
  for (const one of types) {
    for (const twin of graph.twinsOf(one)) types.add(twin);
    for (const expression of graph.symbolOf(one)?.bases ?? []) {
      const { value } = evaluator.trace(graph.fileOf(one), expression);
      if (value?.kind === 'symbol') types.add(value.node);
    }
    for (const member of graph.membersOf(one)) {
      const { name = '', kind } = graph.symbolOf(member) ?? {};
      const isInheritedType = one !== type && TYPE_KINDS.has(kind ?? '');
      if (kind !== 'constructor' && !isInheritedType && !members.has(name)) members.set(name, member);
    }
  }
  return [...members.values()].filter((member) => !graph.symbolOf(member)?.private);
}

function compareMembers(sides: Sides, holder: string, was: NodeId, type: NodeId): Breach[] {
  const { base, head, touched, before } = sides;
  const isKept = !touched.has(was) && before.pairing.nodeBefore(type) === was;
  return membersOf(base, was).flatMap((member) => {
    if (isKept && !touched.has(member)) return [];
    const own = base.graph.symbolOf(member)?.name ?? '';
    const name = `${holder}.${own}`;
    const found = head.evaluator.findMember(type, own);
    if (!found) return head.evaluator.mayInherit(type, own) ? [] : gone(sides, name, member);
    if (!('node' in found)) return [];
    return head.graph.symbolOf(found.node)?.private
      ? gone(sides, name, member)
      : compareSymbols(sides, name, member, found.node);
  });
}

/** Members without a body, which the implementations that users have written lack. */
function newDuties({ base, head, touched }: Sides, holder: string, was: NodeId, type: NodeId): Breach[] {
  const isAbstract = (reading: Reading, node: NodeId): boolean =>
    waysToCall(reading, [node]).some(({ abstract }) => abstract);
  return (touched.has(was) ? head.graph.membersOf(type) : []).flatMap((node) => {
    const { name = '', private: isPrivate } = head.graph.symbolOf(node) ?? {};
    if (isPrivate || !isAbstract(head, node) || !isPromised(head.graph, node)) return [];
    const found = base.evaluator.findMember(was, name);
    const isOld = found && (!('node' in found) || isAbstract(base, found.node));
    return isOld
      ? []
      : { name: `${holder}.${name}`, was, now: { node, fault: 'must now be supplied by every implementation' } };
  });
}

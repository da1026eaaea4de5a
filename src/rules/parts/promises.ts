import type { Signature } from '../../facts/signatures.js';
import { TOP_LEVEL, TYPE_KINDS } from '../../facts/types.js';
import { isUnread, refOf } from '../../graph/nodes.js';
import type { NodeId } from '../../graph/types.js';
import type { Before } from '../rule.js';
import { constructorsOf, signaturesOf, type Reading } from './callees.js';
import { incompatibilityOf } from './compatibility.js';
import { isPromised, isUniversal } from './published.js';

/** A promise to a library's users that the change breaks. */
export interface Breach {
  /** What users call it. */
  name: string;
  /** The symbol in the base, or the file that offers a name which is none. */
  was: NodeId;
  /** It is a package or namespace, and `was` the first of what it held. */
  isGroup?: boolean;
  /** What has its name in the head, with what is wrong with it as a phrase. Absent if nothing has. */
  now?: { node: NodeId; fault: string };
}

export interface Sides {
  base: Reading;
  head: Reading;
  /** The base's symbols that changed, with the types that hold them or gained a member. */
  touched: ReadonlySet<NodeId>;
  before: Before;
}

export function gone({ base: { graph }, head, before: { pairing } }: Sides, name: string, was: NodeId): Breach[] {
  const { path } = graph.fileOf(was);
  const later = head.graph.fileAt(pairing.reversed().pathBefore(path) ?? '');
  const mayBeThere = pairing.nowIgnored.has(path) || (later !== undefined && isUnread(later));
  return mayBeThere || !isPromised(graph, was) ? [] : [{ name, was }];
}

/** What a symbol promised, with its members, and its namesake in the head does not keep. */
export function compareSymbols(sides: Sides, name: string, was: NodeId, node: NodeId): Breach[] {
  const { base, head, touched, before } = sides;
  const symbol = base.graph.symbolOf(was);
  if (!symbol || !isPromised(base.graph, was)) return [];
  const isKept = !touched.has(was) && before.pairing.nodeBefore(node) === was;
  if (isKept && !(symbol.bases && touched.size > 0)) return [];
  const [called, calledNow] = [calledAs(base, was), calledAs(head, node)];
  const [old, ways] = [waysToCall(base, called), waysToCall(head, calledNow)];
  const isClosed =
    symbol.kind === 'class' && old.length > 0 && ways.length === 0 && constructorsOf(head, node).length > 0;
  const fault = isClosed
    ? 'has no public constructor any more'
    : incompatibilityOf(
        old.map((one) => asUsed(symbol.name, one)),
        ways,
      );
  const own = fault === undefined ? [] : [{ name, was: called[0] ?? was, now: { node: calledNow[0] ?? node, fault } }];
  const isHolder = (kind = ''): boolean => TYPE_KINDS.has(kind) || kind === 'namespace';
  if (!isHolder(symbol.kind) || !isHolder(head.graph.symbolOf(node)?.kind)) return own;
  return [...own, ...compareMembers(sides, name, was, node), ...newDuties(sides, name, was, node)];
}

function calledAs(reading: Reading, node: NodeId): NodeId[] {
  const { graph } = reading;
  if (graph.symbolOf(node)?.kind !== 'class') return [node, ...graph.twinsOf(node)];
  return constructorsOf(reading, node).filter(
    (one) => one === node || (!graph.symbolOf(one)?.private && isPromised(graph, one)),
  );
}

function waysToCall({ graph }: Reading, nodes: readonly NodeId[]): Signature[] {
  return nodes.flatMap((node) => signaturesOf(graph, node)).filter((signature) => !signature.private);
}

/** Without the parameters that are marked as private, and the names that only the runtime passes. */
function asUsed(name: string, signature: Signature): Signature {
  const isSpecial = /^__(?!call__|init__|new__)\w+__$/.test(name);
  const last = signature.parameters.findLastIndex((one) => !(one.by && one.optional && one.name.startsWith('_')));
  const parameters = signature.parameters.slice(0, last + 1);
  return {
    ...signature,
    parameters: isSpecial
      ? parameters.map((one) => (one.by === 'either' ? { ...one, by: undefined } : one))
      : parameters,
  };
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
    if (!found) return mayBeSupplied(sides, member, type) ? [] : gone(sides, name, member);
    if (!('node' in found)) return [];
    return head.graph.symbolOf(found.node)?.private
      ? gone(sides, name, member)
      : compareSymbols(sides, name, member, found.node);
  });
}

/** Whether the head's type may still have a member that it no longer declares. */
function mayBeSupplied({ base, head: { graph, evaluator } }: Sides, member: NodeId, type: NodeId): boolean {
  const { name = '', implicit } = base.graph.symbolOf(member) ?? {};
  if (evaluator.mayInherit(type, name) || isUniversal(base.graph, member)) return true;
  // It implemented a trait, which may now be derived or provide the method itself.
  const file = graph.fileOf(type);
  const place = { path: file.path, owner: TOP_LEVEL, isType: false };
  return implicit === true && Boolean(file.layout.names?.extensions?.(place, name, refOf(file, type)).length);
}

/** Outsiders could not implement it: they can reach no constructor, not every required method, or not its seal. */
function isSealed(reading: Reading, type: NodeId): boolean {
  const { graph } = reading;
  const { kind, bases = [] } = graph.symbolOf(type) ?? {};
  if (kind === 'class')
    return constructorsOf(reading, type).length > 0 && waysToCall(reading, calledAs(reading, type)).length === 0;
  const isHiddenDuty = (node: NodeId): boolean =>
    graph.symbolOf(node)?.private === true && signaturesOf(graph, node).some(({ abstract }) => abstract);
  return (
    bases.some((base) => base.includes('Sealed')) || graph.lineageOf(type).flatMap(graph.membersOf).some(isHiddenDuty)
  );
}

/** Members without a body, which the implementations that users have written lack. */
function newDuties({ base, head, touched }: Sides, holder: string, was: NodeId, type: NodeId): Breach[] {
  const isAbstract = (reading: Reading, node: NodeId): boolean =>
    waysToCall(reading, [node]).some(({ abstract }) => abstract);
  return (touched.has(was) && !isSealed(base, was) ? head.graph.membersOf(type) : []).flatMap((node) => {
    const { name = '', private: isPrivate } = head.graph.symbolOf(node) ?? {};
    if (isPrivate || !isAbstract(head, node) || !isPromised(head.graph, node) || isUniversal(head.graph, node))
      return [];
    const found = base.evaluator.findMember(was, name);
    const isOld = found && (!('node' in found) || isAbstract(base, found.node));
    return isOld
      ? []
      : { name: `${holder}.${name}`, was, now: { node, fault: 'must now be supplied by every implementation' } };
  });
}

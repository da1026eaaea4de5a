import { isStep, startsAtFreeName, Step, Use, type Expression, type ReferenceFact } from '../facts/types.js';
import type { Reliance } from '../languages/names.js';
import { dependenciesOn } from './dependencies.js';
import type { AddEdge } from './edges.js';
import type { Evaluator } from './evaluate.js';
import { nodeIn, refOf } from './nodes.js';
import {
  Edge,
  type Dependency,
  type FileLinks,
  type MissingName,
  type NodeId,
  type Nodes,
  type SourceFile,
} from './types.js';
import { declared, type Lookup, type ModuleValue, type ScopeValue, type SymbolValue, type Value } from './values.js';

/** What linking one file writes to. `FileLinks` explains the lists. */
export interface Linking {
  nodes: Nodes;
  evaluator: Evaluator;
  addEdge: AddEdge;
  /** Keeps every method of a name live, for a receiver that Gate does not know. */
  useByName(from: NodeId, name: string): void;
  missing: FileLinks['missing'][number][];
  relied: Dependency[];
  written: Set<string>;
  extended: Set<NodeId>;
  enumerated: Set<NodeId>;
}

interface Site {
  file: SourceFile;
  from: NodeId;
  reference: ReferenceFact;
  /** An edge of the kind that the reference makes. */
  use: (to: NodeId, extra?: number) => void;
}

export function linkReference(linking: Linking, file: SourceFile, reference: ReferenceFact): void {
  const { evaluator, addEdge } = linking;
  const { target, use: flags, line } = reference;
  const from = nodeIn(file, reference.from);
  const strength = flags & Use.listed ? Edge.keep : Edge.use;
  const kind = strength | (flags & Use.call ? Edge.call : 0) | (flags & Use.exposes ? Edge.exposes : 0);
  const site: Site = { file, from, reference, use: (to, extra = 0) => addEdge(from, to, kind | extra, line) };
  const last = target.length > 2 ? String(target.at(-1)) : undefined;
  if (last === Step.anyMember) return linkAnyMember(linking, site);
  const lookup = evaluator.trace(file, target);
  linkFound(linking, site, lookup);
  if (startsAtFreeName(target) && target.length === 3) linkFreeName(linking, site, String(last), lookup);
  else if (last !== undefined && !isStep(last)) linkMember(linking, site, last, lookup);
  linkTable(linking, site, lookup.receiver, last);
  if (flags & Use.through) return;
  linkTable(linking, site, lookup.value);
  if (lookup.value?.kind === 'scope') linkWholeScope(linking, site, lookup.value);
  if (lookup.value?.kind === 'module') linkWholeModule(linking, site, lookup.value);
  const called = flags & Use.call ? evaluator.held(lookup.value) : undefined;
  if (called?.kind === 'symbol' && called.as === 'declared') linkConstructor(linking, site, called.node);
}

function linkFound(linking: Linking, site: Site, { declaration, value, reliance }: Lookup): void {
  if (declaration !== undefined) {
    site.use(declaration);
    for (const twin of linking.nodes.twinsOf(declaration)) site.use(twin);
  }
  if (value?.kind === 'scope' && value.file) linking.addEdge(site.from, value.file.node, Edge.keep);
  if (reliance) linkReliance(linking, site, reliance);
}

function linkReliance({ relied, nodes }: Linking, { file, from, reference }: Site, { on, line }: Reliance): void {
  const specifier = String(reference.target.at(-1));
  relied.push(
    ...dependenciesOn(on, file, { line: line ?? reference.line, specifier, test: nodes.symbolOf(from)?.test === true }),
  );
}

function linkFreeName(linking: Linking, site: Site, name: string, lookup: Lookup): void {
  const { file, from } = site;
  if (file.layout.names) {
    if (lookup.receiver?.kind === 'symbol') linkImplementations(linking, site, lookup.receiver, name);
    if (lookup.status === 'absent') addMissing(linking, site, name, lookup);
    return;
  }
  for (const node of linking.evaluator.globalsNamed(name)) linking.addEdge(from, node, Edge.keep);
}

export function isExpected({ use }: ReferenceFact): boolean {
  return (use & (Use.optional | Use.write)) !== 0;
}

function addMissing({ missing }: Linking, { file, reference }: Site, name: string, lookup: Lookup): void {
  const { target, line } = reference;
  const through = target[0] === 'import' && target.length === 3 ? target[1] : undefined;
  missing.push({ ...whereSought(file, lookup), line, name, through, isExpected: isExpected(reference) });
}

export function whereSought(file: SourceFile, lookup: Lookup): Pick<MissingName, 'holder' | 'searched' | 'enclosing'> {
  const { receiver, searched, enclosing } = lookup;
  const holder =
    receiver?.kind === 'module' ? receiver.file.node : receiver?.kind === 'symbol' ? receiver.node : file.node;
  return { holder, searched, enclosing };
}

function linkWholeScope({ nodes }: Linking, site: Site, { names, scope }: ScopeValue): void {
  for (const node of (names.everythingIn?.(scope) ?? []).flatMap((symbol) => nodes.nodeOf(symbol) ?? []))
    site.use(node);
}

/** True if something outside the receiver's type may supply the member. */
function linkExtensions(linking: Linking, site: Site, name: string, { receiver }: Lookup): boolean {
  const { path, layout } = site.file;
  const { names } = layout;
  const type = receiver?.kind === 'symbol' ? refOf(linking.nodes.fileOf(receiver.node), receiver.node) : undefined;
  const meanings = names?.extensions?.({ path, owner: site.reference.from, isType: false }, name, type) ?? [];
  for (const meaning of meanings) if (names) linkFound(linking, site, linking.evaluator.lookupOf(meaning, names));
  return meanings.length > 0;
}

function linkMember(linking: Linking, site: Site, name: string, lookup: Lookup): void {
  const { receiver, status } = lookup;
  if (site.reference.use & Use.write) linking.written.add(name);
  // Any object of the right shape fits an interface, whether or not its class says so.
  const isByShape = receiver?.kind === 'symbol' && linking.nodes.symbolOf(receiver.node)?.kind !== 'class';
  if (status !== 'found' || isByShape) linking.useByName(site.from, name);
  const isExtension = receiver?.kind !== 'scope' && status !== 'found' && linkExtensions(linking, site, name, lookup);
  const isInSubtype = receiver?.kind === 'symbol' && linkImplementations(linking, site, receiver, name);
  for (const variant of (receiver?.kind === 'module' && receiver.variants) || []) {
    const { declaration } = linking.evaluator.exportOf(variant, name);
    if (declaration !== undefined) site.use(declaration);
  }
  if (status === 'absent' && !isInSubtype && !isExtension) addMissing(linking, site, name, lookup);
}

/** A call through a type reaches the members of its subtypes. True if one of them has the name. */
function linkImplementations({ evaluator, nodes }: Linking, site: Site, receiver: SymbolValue, name: string): boolean {
  let isDeclared = false;
  for (const subtype of receiver.as === 'any' ? evaluator.subtypesOf(receiver.node) : []) {
    const member = evaluator.findMember(subtype, name);
    isDeclared ||= member !== undefined;
    if (!member || !('node' in member)) continue;
    for (const node of [member.node, ...nodes.twinsOf(member.node)]) site.use(node, Edge.ifParentLive);
  }
  return isDeclared;
}

/** A module that is called is its one value; one that is handed on may be asked for anything. */
function linkWholeModule(linking: Linking, site: Site, module: ModuleValue): void {
  const { evaluator, nodes, addEdge } = linking;
  const whole = site.reference.use & Use.call ? evaluator.wholeOf(module.file) : undefined;
  if (whole?.declaration !== undefined && !module.variants?.length) return site.use(whole.declaration);
  for (const node of [module.file, ...(module.variants ?? [])].flatMap((file) => everyExportOf(linking, file))) {
    if (nodes.symbolOf(node)) site.use(node);
    else addEdge(site.from, node, Edge.keep);
    linkTable(linking, site, declared(node));
  }
}

/** Uses what an object lists under a name, or without one all that it lists. */
function linkTable(linking: Linking, site: Site, object: Value, name?: string): void {
  const { evaluator, nodes } = linking;
  if (object?.kind !== 'symbol' || !nodes.symbolOf(object.node)?.table) return;
  const tables = new Set([object.node]);
  for (const table of tables) {
    for (const [key, expression] of nodes.symbolOf(table)?.table ?? []) {
      if (name !== undefined && table === object.node && key !== name) continue;
      const { declaration, value } = evaluator.trace(nodes.fileOf(table), expression);
      const used = value?.kind === 'module' ? everyExportOf(linking, value.file) : [declaration];
      for (const node of used) {
        if (node === undefined || !nodes.symbolOf(node)) continue;
        site.use(node);
        tables.add(node);
      }
    }
  }
}

export function everyExportOf({ evaluator, nodes, enumerated }: Linking, file: SourceFile): readonly NodeId[] {
  const exported = evaluator.exportedBy(file);
  for (const node of exported) enumerated.add(nodes.fileOf(node).node);
  return exported;
}

export function everyMemberOf({ nodes, enumerated }: Linking, types: readonly NodeId[]): NodeId[] {
  for (const type of types) enumerated.add(nodes.fileOf(type).node);
  return types.flatMap(nodes.membersOf);
}

function linkConstructor({ evaluator, nodes }: Linking, site: Site, type: NodeId): void {
  if (nodes.symbolOf(type)?.kind !== 'class') return;
  const members = evaluator.lineageOf(type).types.flatMap(nodes.membersOf);
  const constructor = members.find((node) => nodes.symbolOf(node)?.kind === 'constructor');
  if (constructor !== undefined) site.use(constructor);
}

function linkAnyMember(linking: Linking, site: Site): void {
  const { evaluator, addEdge } = linking;
  const { value } = evaluator.trace(site.file, site.reference.target.slice(0, -1) as unknown as Expression);
  if (value?.kind === 'module') {
    linkWholeModule(linking, { ...site, reference: { ...site.reference, use: 0 } }, value);
  }
  const receiver = evaluator.held(value);
  linkTable(linking, site, receiver);
  if (receiver?.kind === 'scope') linkWholeScope(linking, site, receiver);
  if (receiver?.kind !== 'symbol' || receiver.as === 'list') return;
  if (site.reference.use & Use.write) linking.extended.add(receiver.node);
  const types = [...evaluator.lineageOf(receiver.node).types, ...evaluator.subtypesOf(receiver.node)];
  // No computed name can lead to a `#private` member.
  const members = everyMemberOf(linking, types).filter(
    (member) => !linking.nodes.symbolOf(member)?.name.startsWith('#'),
  );
  for (const member of members) addEdge(site.from, member, Edge.ifParentLive);
}

import { isStep, Step, Use, type Expression, type ReferenceFact } from '../facts/types.js';
import type { AddEdge } from './edges.js';
import type { Evaluator } from './evaluate.js';
import { nodeIn } from './nodes.js';
import { Edge, type MissingName, type NodeId, type Nodes, type SourceFile } from './types.js';
import type { Lookup, ModuleValue, SymbolValue } from './values.js';

/** What linking writes to. */
export interface Linking {
  nodes: Nodes;
  evaluator: Evaluator;
  addEdge: AddEdge;
  /** Keeps every method of a name live, for a receiver that Gate does not know. */
  useByName(from: NodeId, name: string): void;
  missing: MissingName[];
  /** Member names that something assigns to, and so may add to any object. */
  written: Set<string>;
  /** Types that something gives members whose names are computed. */
  extended: Set<NodeId>;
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
  const kind = Edge.use | (flags & Use.call ? Edge.call : 0) | (flags & Use.exposes ? Edge.exposes : 0);
  const site: Site = { file, from, reference, use: (to, extra = 0) => addEdge(from, to, kind | extra, line) };
  const last = target.length > 2 ? String(target.at(-1)) : undefined;
  if (last === Step.anyMember) return linkAnyMember(linking, site);
  const lookup = evaluator.trace(file, target);
  if (lookup.declaration !== undefined) site.use(lookup.declaration);
  if (target[0] === 'name' && target.length === 3) linkFreeName(linking, site, String(last));
  else if (last !== undefined && !isStep(last)) linkMember(linking, site, last, lookup);
  if (flags & Use.through) return;
  if (lookup.value?.kind === 'module') linkWholeModule(linking, site, lookup.value);
  const called = flags & Use.call ? evaluator.held(lookup.value) : undefined;
  if (called?.kind === 'symbol' && called.as === 'declared') linkConstructor(linking, site, called.node);
}

function linkFreeName({ evaluator, addEdge, missing }: Linking, { file, from, reference }: Site, name: string): void {
  const globals = evaluator.globalsNamed(name);
  for (const node of globals) addEdge(from, node, Edge.keep);
  if (globals.length > 0) return;
  const isExpected = (reference.use & (Use.optional | Use.write)) !== 0;
  missing.push({ file, line: reference.line, name, holder: file.node, undeclared: true, isExpected });
}

function linkMember(linking: Linking, site: Site, name: string, { receiver, status }: Lookup): void {
  const { file, from, reference } = site;
  const { target, use, line } = reference;
  if (use & Use.write) linking.written.add(name);
  // Any object of the right shape fits an interface, whether or not its class says so.
  const isByShape = receiver?.kind === 'symbol' && linking.nodes.symbolOf(receiver.node)?.kind !== 'class';
  if (status !== 'found' || isByShape) linking.useByName(from, name);
  if (!receiver) return;
  const isInSubtype = receiver.kind === 'symbol' && linkImplementations(linking, site, receiver, name);
  for (const variant of (receiver.kind === 'module' && receiver.variants) || []) {
    const { declaration } = linking.evaluator.exportOf(variant, name);
    if (declaration !== undefined) site.use(declaration);
  }
  if (status !== 'absent' || isInSubtype) return;
  const holder = receiver.kind === 'module' ? receiver.file.node : receiver.node;
  const through = target[0] === 'import' && target.length === 3 ? file.facts.imports[target[1]] : undefined;
  linking.missing.push({ file, line, name, holder, through, isExpected: (use & (Use.optional | Use.write)) !== 0 });
}

/** A call through a type reaches the members of its subtypes. True if one of them has the name. */
function linkImplementations({ evaluator }: Linking, site: Site, receiver: SymbolValue, name: string): boolean {
  let isDeclared = false;
  for (const subtype of receiver.as === 'any' ? evaluator.subtypesOf(receiver.node) : []) {
    const member = evaluator.findMember(subtype, name);
    isDeclared ||= member !== undefined;
    if (member && 'node' in member) site.use(member.node, Edge.ifParentLive);
  }
  return isDeclared;
}

/** A module that is called is its one value; one that is handed on may be asked for anything. */
function linkWholeModule({ evaluator, nodes, addEdge }: Linking, site: Site, module: ModuleValue): void {
  const whole = site.reference.use & Use.call ? evaluator.wholeOf(module.file) : undefined;
  if (whole?.declaration !== undefined && !module.variants?.length) return site.use(whole.declaration);
  for (const node of [module.file, ...(module.variants ?? [])].flatMap(evaluator.exportedBy)) {
    if (nodes.symbolOf(node)) site.use(node);
    else addEdge(site.from, node, Edge.keep);
  }
}

function linkConstructor({ evaluator, nodes }: Linking, site: Site, type: NodeId): void {
  if (nodes.symbolOf(type)?.kind !== 'class') return;
  const members = evaluator.lineageOf(type).types.flatMap(nodes.childrenOf);
  const constructor = members.find((node) => nodes.symbolOf(node)?.kind === 'constructor');
  if (constructor !== undefined) site.use(constructor);
}

function linkAnyMember(linking: Linking, site: Site): void {
  const { evaluator, nodes, addEdge } = linking;
  const { value } = evaluator.trace(site.file, site.reference.target.slice(0, -1) as unknown as Expression);
  if (value?.kind === 'module') {
    linkWholeModule(linking, { ...site, reference: { ...site.reference, use: 0 } }, value);
  }
  const receiver = evaluator.held(value);
  if (receiver?.kind !== 'symbol' || receiver.as === 'list') return;
  if (site.reference.use & Use.write) linking.extended.add(receiver.node);
  const types = [...evaluator.lineageOf(receiver.node).types, ...evaluator.subtypesOf(receiver.node)];
  for (const member of types.flatMap(nodes.childrenOf)) addEdge(site.from, member, Edge.ifParentLive);
}

import { Trait } from '../facts/sketch.js';
import type { ImportFact } from '../facts/types.js';
import type { Resolution } from '../languages/language.js';
import { itemAt, memoize, once } from '../support/collections.js';
import { byLine, dependenciesOn } from './dependencies.js';
import { isUnread, nodeIn } from './nodes.js';
import { everyExportOf, whereSought, type Linking } from './references.js';
import {
  Edge,
  type Dependencies,
  type Dependency,
  type FileLinks,
  type Graph,
  type NodeId,
  type Nodes,
  type SourceFile,
  type UnresolvedImport,
} from './types.js';

/** Returns the indexes of the imports whose names all leave nothing at run time. */
export function linkImports(linking: Linking, file: SourceFile): number[] {
  const erased: number[] = [];
  file.facts.imports.forEach((fact, index) => {
    keepLoaded(linking, file, fact, itemAt(file.resolutions, index));
    if (isRead(fact, file) && checkNames(linking, file, index)) erased.push(index);
  });
  return erased;
}

export function readLoads(nodes: Nodes): Pick<Graph, 'unresolved' | 'loadedForEffects'> {
  const unresolved: UnresolvedImport[] = [];
  const loadedForEffects = new Set<NodeId>();
  for (const file of nodes.files) {
    if (!(file.sketch.traits & Trait.loadsBlindly) && file.resolutions.every(isPlain)) continue;
    file.facts.imports.forEach((fact, index) => {
      const resolution = itemAt(file.resolutions, index);
      if (fact.bare || takesAll(fact, resolution))
        for (const { node } of targetsOf(resolution, nodes)) loadedForEffects.add(node);
      if (resolution.kind === 'unresolved' && !fact.weak) unresolved.push({ file, fact });
    });
  }
  return { unresolved, loadedForEffects };
}

export function readDependencies(nodes: Nodes, linksOf: (file: SourceFile) => FileLinks): Dependencies {
  const dependenciesOf = memoize((file: SourceFile) => dependenciesFrom(file, linksOf(file)));
  return {
    dependenciesOf,
    dependencies: once(() => nodes.files.flatMap(dependenciesOf)),
    mayDependOn(file) {
      const paths: string[] = [];
      for (const resolution of file.resolutions) if (resolution.kind === 'file') paths.push(resolution.path);
      for (const { files } of linksOf(file).relied) if (files[0] !== undefined) paths.push(files[0]);
      return paths;
    },
  };
}

/** It is resolved, and keeps no more live than the names that it takes. */
function isPlain(resolution: Resolution): boolean {
  if (resolution.kind === 'file') return !resolution.asAsset;
  return resolution.kind === 'opaque' || (resolution.kind === 'package' && !resolution.guesses?.length);
}

function dependenciesFrom(file: SourceFile, { erased, relied }: FileLinks): Dependency[] {
  const own: Dependency[] = [];
  file.facts.imports.forEach((fact, index) => {
    const resolution = itemAt(file.resolutions, index);
    if (!isRead(fact, file) || resolution.kind === 'unresolved' || resolution.kind === 'opaque' || fact.joins) return;
    const isKept = file.keepsImports === 'all' || (file.keepsImports === 'decorated' && fact.typeOnly === 'decorated');
    const typeOnly = fact.typeOnly !== undefined || erased.includes(index);
    const isAsset = resolution.kind === 'file' && resolution.asAsset === true;
    const { line, specifier, lazy, test } = fact;
    const isErased = fact.typeOnly === 'marked' || (typeOnly && !isKept) || isAsset;
    own.push(...dependenciesOn(resolution, file, { line, specifier, typeOnly, erased: isErased, lazy, test }));
  });
  for (const reliance of relied) own.push({ ...reliance, from: file });
  return own.sort(byLine);
}

function isRead(fact: ImportFact, file: SourceFile): boolean {
  return !fact.weak || isUnread(file);
}

/** Where Gate cannot tell what an import takes, it takes everything. */
function takesAll(fact: ImportFact, resolution: Resolution): boolean {
  return fact.weak === true || resolution.kind !== 'file' || resolution.asAsset === true;
}

function targetsOf(resolution: Resolution, nodes: Nodes): SourceFile[] {
  if (resolution.kind === 'opaque') return [];
  const paths = resolution.kind === 'file' ? [resolution.path].concat(resolution.variants ?? []) : resolution.guesses;
  return paths?.map(nodes.fileAt).filter((file) => file !== undefined) ?? [];
}

/** An import runs its target's top level. */
function keepLoaded(linking: Linking, file: SourceFile, fact: ImportFact, resolution: Resolution): void {
  const { nodes, addEdge } = linking;
  const from = nodeIn(file, fact.from);
  for (const path of (resolution.kind === 'file' && resolution.parents) || []) {
    const parent = nodes.fileAt(path);
    if (parent) addEdge(from, parent.node, Edge.keep, fact.line);
  }
  for (const target of targetsOf(resolution, nodes)) {
    const taken = takesAll(fact, resolution) ? everyExportOf(linking, target) : [target.node];
    for (const node of taken) addEdge(from, node, Edge.keep, fact.line);
  }
}

/** Notes the spelled names that the target lacks. True if all that are used as values leave nothing at run time. */
function checkNames({ evaluator, nodes, missing }: Linking, file: SourceFile, index: number): boolean {
  const erased: boolean[] = [];
  for (const { name, line, usedAsValue } of itemAt(file.facts.imports, index).names) {
    const lookup = evaluator.trace(file, ['import', index, name]);
    const { status, declaration } = lookup;
    if (status === 'absent') missing.push({ ...whereSought(file, lookup), line, name, through: index });
    if (usedAsValue) erased.push(declaration !== undefined && nodes.symbolOf(declaration)?.erased === true);
  }
  return erased.length > 0 && erased.every(Boolean);
}

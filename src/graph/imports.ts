import type { ImportFact } from '../facts/types.js';
import type { Resolution } from '../languages/language.js';
import { itemAt } from '../support/collections.js';
import { dependenciesOn } from './dependencies.js';
import { isUnread, nodeIn } from './nodes.js';
import { whereSought, type Linking } from './references.js';
import { Edge, type Dependency, type NodeId, type SourceFile, type UnresolvedImport } from './types.js';

export interface ImportLinks {
  unresolved: UnresolvedImport[];
  loadedForEffects: Set<NodeId>;
}

/** Returns the dependencies that a file's imports make. */
export function linkImports(linking: Linking, file: SourceFile, links: ImportLinks): Dependency[] {
  return file.facts.imports.flatMap((fact, index) => {
    const resolution = itemAt(file.resolutions, index);
    keepLoaded(linking, file, fact, resolution, links);
    if (fact.weak && !isUnread(file)) return [];
    const takesOnlyErased = checkNames(linking, file, index);
    if (resolution.kind === 'unresolved' && !fact.weak) links.unresolved.push({ file, fact });
    if (resolution.kind === 'unresolved' || resolution.kind === 'opaque' || fact.joins) return [];
    const isKept = file.keepsImports === 'all' || (file.keepsImports === 'decorated' && fact.typeOnly === 'decorated');
    const typeOnly = fact.typeOnly !== undefined || takesOnlyErased;
    const isAsset = resolution.kind === 'file' && resolution.asAsset === true;
    return dependenciesOn(resolution, file, {
      line: fact.line,
      specifier: fact.specifier,
      typeOnly,
      erased: fact.typeOnly === 'marked' || (typeOnly && !isKept) || isAsset,
      lazy: fact.lazy === true,
      test: fact.test === true,
    });
  });
}

/** An import runs its target's top level. Where Gate cannot tell what it takes, it takes everything. */
function keepLoaded(
  linking: Linking,
  file: SourceFile,
  fact: ImportFact,
  resolution: Resolution,
  links: ImportLinks,
): void {
  const { nodes, evaluator, addEdge } = linking;
  if (resolution.kind === 'opaque') return;
  const isFile = resolution.kind === 'file';
  const paths = isFile ? [resolution.path, ...(resolution.variants ?? [])] : (resolution.guesses ?? []);
  for (const parent of ((isFile && resolution.parents) || []).flatMap((path) => nodes.fileAt(path) ?? [])) {
    addEdge(nodeIn(file, fact.from), parent.node, Edge.keep, fact.line);
  }
  const takesAll = fact.weak === true || !isFile || resolution.asAsset === true;
  for (const target of paths.flatMap((path) => nodes.fileAt(path) ?? [])) {
    if (fact.bare || takesAll) links.loadedForEffects.add(target.node);
    for (const node of takesAll ? evaluator.exportedBy(target) : [target.node]) {
      addEdge(nodeIn(file, fact.from), node, Edge.keep, fact.line);
    }
  }
}

/** Notes the spelled names that the target lacks. True if all that are used as values leave nothing at run time. */
function checkNames({ evaluator, nodes, missing }: Linking, file: SourceFile, index: number): boolean {
  const fact = itemAt(file.facts.imports, index);
  const erased: boolean[] = [];
  for (const { name, line, usedAsValue } of fact.names) {
    const lookup = evaluator.trace(file, ['import', index, name]);
    const { status, declaration } = lookup;
    if (status === 'absent') missing.push({ ...whereSought(file, lookup), file, line, name, through: fact });
    if (usedAsValue) erased.push(declaration !== undefined && nodes.symbolOf(declaration)?.erased === true);
  }
  return erased.length > 0 && erased.every(Boolean);
}

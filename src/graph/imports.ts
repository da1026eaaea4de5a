import type { ImportFact } from '../facts/types.js';
import type { Resolution } from '../languages/language.js';
import { itemAt } from '../support/collections.js';
import { isUnread, nodeIn } from './nodes.js';
import type { Linking } from './references.js';
import { Edge, type Dependency, type NodeId, type SourceFile, type UnresolvedImport } from './types.js';

export interface ImportLinks {
  dependencies: Dependency[];
  unresolved: UnresolvedImport[];
  loadedForEffects: Set<NodeId>;
}

export function linkImports(linking: Linking, file: SourceFile, links: ImportLinks): void {
  const inOrder = [...file.facts.imports.entries()].sort(([, a], [, b]) => a.line - b.line);
  for (const [index, fact] of inOrder) {
    const resolution = itemAt(file.resolutions, index);
    keepLoaded(linking, file, fact, resolution, links);
    if (resolution.kind === 'opaque' || (fact.weak && !isUnread(file))) continue;
    if (resolution.kind === 'unresolved') {
      if (!fact.weak) links.unresolved.push({ file, fact });
      continue;
    }
    const takesOnlyErased = checkNames(linking, file, index);
    const isKept = file.keepsImports === 'all' || (file.keepsImports === 'decorated' && fact.typeOnly === 'decorated');
    const typeOnly = fact.typeOnly !== undefined || takesOnlyErased;
    const outside = resolution.kind === 'package';
    links.dependencies.push({
      from: file,
      line: fact.line,
      specifier: fact.specifier,
      target: outside ? `pkg:${resolution.name}` : resolution.path,
      spellings: resolution.spellings ?? [],
      outside,
      standard: outside && resolution.standard === true,
      typeOnly,
      erased: fact.typeOnly === 'marked' || (typeOnly && !isKept) || (!outside && resolution.asAsset === true),
      lazy: fact.lazy === true,
      guessed: fact.weak === true,
    });
  }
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
    const { status, receiver, declaration } = evaluator.trace(file, ['import', index, name]);
    if (status === 'absent' && receiver?.kind === 'module') {
      missing.push({ file, line, name, holder: receiver.file.node, through: fact });
    }
    if (usedAsValue) erased.push(declaration !== undefined && nodes.symbolOf(declaration)?.erased === true);
  }
  return erased.length > 0 && erased.every(Boolean);
}

import { ADDED_EXPORT, startsAtFreeName } from '../facts/types.js';
import { once } from '../support/collections.js';
import type { Evaluator } from './evaluate.js';
import { isExpected } from './references.js';
import type { FileLinks, MissingName, NodeId, Nodes, SourceFile } from './types.js';

/** The names that files lack, without the members that something may add at run time. */
export function missingNames(
  nodes: Nodes,
  evaluator: Evaluator,
  linksOf: (file: SourceFile) => FileLinks,
): MissingName[] {
  const written = once(() => new Set(nodes.files.flatMap((file) => linksOf(file).written)));
  const extended = once(() => new Set(nodes.files.flatMap((file) => linksOf(file).extended)));
  function mayBeAdded(holder: NodeId, name: string): boolean {
    if (!nodes.symbolOf(holder)) return written().has(ADDED_EXPORT + name);
    const { layout } = nodes.fileOf(holder);
    const isRewritten = (decorator: string): boolean => layout.decoratorEffect(decorator) === undefined;
    const isOpen = (type: NodeId): boolean =>
      extended().has(type) || nodes.symbolOf(type)?.decorators?.some(isRewritten) === true;
    return written().has(name) || layout.calledByName.has(name) || evaluator.lineageOf(holder).types.some(isOpen);
  }
  return nodes.files
    .filter((file) => linksOf(file).missing.length > 0)
    .flatMap((file) =>
      linksOf(file)
        .missing.filter(({ holder, name }) => !mayBeAdded(holder, name))
        .map(({ through, ...rest }) => ({ ...rest, file, through: file.facts.imports[through ?? -1] })),
    );
}

export function undeclaredIn(file: SourceFile, evaluator: Evaluator): MissingName[] {
  if (file.layout.names) return [];
  return file.facts.references.flatMap((reference) => {
    const { target, line } = reference;
    const name = String(target[2]);
    const isUndeclared = startsAtFreeName(target) && target.length === 3 && evaluator.globalsNamed(name).length === 0;
    return isUndeclared
      ? { file, line, name, holder: file.node, undeclared: true, isExpected: isExpected(reference) }
      : [];
  });
}

import type { Conventions } from '../config/types.js';
import type { Expression } from '../facts/types.js';
import { symbolNodesOf } from '../graph/nodes.js';
import type { Marking } from '../graph/roots.js';
import type { Graph, NodeId, SourceFile } from '../graph/types.js';
import { anyGlobMatcher } from '../support/patterns.js';
import { wordsIn } from '../support/text.js';

/** The symbols that a rules file's own conventions speak of. */
export function applyConventions(graph: Graph, conventions: Conventions): Pick<Marking, 'registered' | 'called'> {
  const { decorators, bases, methods } = conventions;
  const registered = new Map<NodeId, string>();
  const called: NodeId[] = [];
  if (decorators.length + bases.length + methods.length === 0) return { registered, called };
  const [isDecorator, isBase, isMethod] = [nameMatcher(decorators), nameMatcher(bases), nameMatcher(methods)];
  const baseNamesOf = (type: NodeId): string[] =>
    (graph.symbolOf(type)?.bases ?? []).map((base) => spellingOf(base, graph.fileOf(type)));
  for (const node of graph.files.flatMap(symbolNodesOf)) {
    const { kind, name = '', decorators: own = [] } = graph.symbolOf(node) ?? {};
    const lineage = kind === 'class' ? graph.lineageOf(node) : [];
    const base = [...lineage.slice(1).map(graph.nameOf), ...lineage.flatMap(baseNamesOf)].find(isBase);
    const decorator = own.find(isDecorator);
    if (decorator !== undefined) registered.set(node, `@${decorator} is under \`conventions\` in the rules file`);
    else if (base !== undefined) registered.set(node, `its base ${base} is under \`conventions\` in the rules file`);
    if (kind === 'method' && isMethod(name)) called.push(node);
  }
  return { registered, called };
}

function nameMatcher(globs: readonly string[]): (name: string) => boolean {
  const matches = anyGlobMatcher(globs);
  return (name) => matches(name) || matches(name.replace(/^.*[.:]/, ''));
}

/** An import that takes no name is known by its specifier. */
function spellingOf([root, index, ...steps]: Expression, { facts }: SourceFile): string {
  const names = steps.flatMap(wordsIn).filter((name) => name !== 'default');
  return names.join('.') || (root === 'import' ? (facts.imports[index]?.specifier ?? '') : '');
}

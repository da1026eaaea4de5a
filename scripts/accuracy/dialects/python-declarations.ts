import type { Node } from 'web-tree-sitter';
import type { Declaration } from '../dialect.js';
import { countWord } from '../text.js';
import type { Module } from './python-modules.js';

export interface PythonDeclaration extends Declaration {
  /** The class of a method. */
  owner?: string;
}

export interface Project {
  isPackaged: boolean;
  /** Whether only the repository's own code can call the methods of a class. */
  isSelfContained(name: string): boolean;
}

const PLAIN_DECORATOR = /^@(staticmethod|classmethod|property|dataclass|(functools\.)?(lru_)?cache)\b/;
const KNOWN_BY_NAME = /^(__\w+__|Command|Migration|Meta|Config|Media|create_app|make_app)$/;

function definitionIn(statement: Node): Node | undefined {
  const node = statement.childForFieldName('definition') ?? statement;
  return /^(function|class)_definition$/.test(node.type) ? node : undefined;
}

function nameOf(definition: Node | undefined): string {
  return definition?.childForFieldName('name')?.text ?? '';
}

export function declarationsOf({ path, root }: Module, project: Project): PythonDeclaration[] {
  const inScope = (scope: Node | null, owner?: string): PythonDeclaration[] => {
    const statements = scope?.namedChildren.filter(({ type }) => type !== 'comment') ?? [];
    // Without its only statement, a class would not parse.
    if (owner !== undefined && statements.length < 2) return [];
    const groups = groupsOf(statements);
    return statements.flatMap((statement, index) => {
      const definition = definitionIn(statement);
      if (!definition) return [];
      const name = nameOf(definition);
      const isFunction = definition.type === 'function_definition';
      const isDecorated = statement.namedChildren.some(
        ({ type, text }) => type === 'decorator' && !PLAIN_DECORATOR.test(text),
      );
      const declaration = {
        path,
        name,
        owner,
        start: statement.startIndex,
        end: statement.endIndex,
        isFunction,
        isPublished: project.isPackaged && !name.startsWith('_'),
        isBound: isDecorated || KNOWN_BY_NAME.test(name) || (owner !== undefined && !project.isSelfContained(owner)),
        group: groups[index],
      };
      return [declaration, ...(isFunction ? [] : inScope(definition.childForFieldName('body'), name))];
    });
  };
  return inScope(root);
}

/** Functions that follow each other may swap places, unless a decorator, default or second definition names one. */
function groupsOf(statements: readonly Node[]): (string | undefined)[] {
  const functions = statements.map(definitionIn).map((one) => (one?.type === 'function_definition' ? one : undefined));
  const heads = statements
    .map(({ text, startIndex }, index) =>
      text.slice(0, (functions[index]?.childForFieldName('body')?.startIndex ?? startIndex) - startIndex),
    )
    .join('\n');
  let run: string | undefined;
  return functions.map((one) => {
    run = one && countWord(heads, nameOf(one)) === 1 ? (run ?? String(one.startIndex)) : undefined;
    return run;
  });
}

/** A class is self-contained if its whole family is declared in the repository, and no dotted path hands one out. */
export function findSelfContained(modules: readonly Module[]): (name: string) => boolean {
  const classes = modules.flatMap(({ root }) => root.descendantsOfType('class_definition'));
  const families = classes.map((node) => [
    nameOf(node),
    ...(node.childForFieldName('superclasses')?.namedChildren ?? []).map(({ text }) => text.replace(/\[.*/s, '')),
  ]);
  const declared = new Set(classes.map(nameOf));
  const inPaths = modules.flatMap(({ root }) => root.text.match(/(?<=["'][\w.]+\.)\w+(?=["'])/g) ?? []);
  const open = new Set([...families.flat().filter((name) => !declared.has(name)), ...inPaths]);
  for (const name of open) {
    for (const relative of families.filter((family) => family.includes(name)).flat()) open.add(relative);
  }
  return (name) => !open.has(name);
}

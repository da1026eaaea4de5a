import { posix } from 'node:path';
import type { Node } from 'web-tree-sitter';
import type { Import, Tree } from '../dialect.js';

export interface Module {
  path: string;
  /** Its dotted name, counted from its outermost package. */
  name: string;
  isPackage: boolean;
  root: Node;
  statements: Statement[];
}

export type Modules = ReadonlyMap<string, Module>;

/** An import statement. `source` is absolute, and absent for a plain `import`. */
export interface Statement {
  node: Node;
  source?: string;
  names: { name: string; alias?: string }[];
}

export function readModules(tree: Tree, parse: (text: string) => Node): Modules {
  const sources = [...tree].filter(([path]) => path.endsWith('.py'));
  return new Map(
    sources.map(([path, text]) => {
      const parts = path.replace(/(\/__init__)?\.py$/, '').split('/');
      const top = parts.findIndex((_, last) => tree.has(posix.join(...parts.slice(0, last + 1), '__init__.py')));
      const name = parts.slice(top).join('.');
      const isPackage = posix.basename(path) === '__init__.py';
      const root = parse(text);
      const own = name.split('.').slice(0, isPackage ? undefined : -1);
      const nodes = root.descendantsOfType(['import_statement', 'import_from_statement']);
      return [path, { path, name, isPackage, root, statements: nodes.map((node) => readStatement(node, own)) }];
    }),
  );
}

function readStatement(node: Node, ownPackage: readonly string[]): Statement {
  const names = node.childrenForFieldName('name').map((leaf) => ({
    name: (leaf.childForFieldName('name') ?? leaf).text,
    alias: leaf.childForFieldName('alias')?.text,
  }));
  const spelled = node.childForFieldName('module_name')?.text;
  if (spelled === undefined) return { node, names };
  const rest = spelled.replace(/^\.+/, '');
  const level = spelled.length - rest.length;
  const start = level > 0 ? ownPackage.slice(0, ownPackage.length + 1 - level) : [];
  return { node, source: [...start, rest].filter(Boolean).join('.'), names: names[0] ? names : [{ name: '*' }] };
}

export function modulesNamed(modules: Modules, dotted: string): Module[] {
  return [...modules.values()].filter(({ name }) => name === dotted);
}

export function importsOf({ statements }: Module, modules: Modules): Import[] {
  return statements.flatMap(({ node, source, names }) =>
    names.flatMap(({ name }) => {
      const deepest = modulesNamed(modules, source === undefined ? name : `${source}.${name}`);
      const holders = source === undefined ? [] : modulesNamed(modules, source);
      // A package that spells the name of its submodule may give it another meaning.
      const targets = [...deepest, ...holders.filter(({ root }) => !deepest[0] || root.text.includes(name))];
      return targets.map(({ path }) => ({ path, isCertain: targets.length === 1 && node.parent?.type === 'module' }));
    }),
  );
}

/** The ways in which a module spells a top-level name of another, given its unconditional imports. */
export function spellingsOf(wanted: string, { name: holder }: Module, { statements }: Module): string[] {
  return statements
    .filter(({ node }) => node.parent?.type === 'module')
    .flatMap(({ source, names }) =>
      names.flatMap(({ name, alias = name }) => {
        if (source === holder && name === wanted) return [alias];
        return (source === undefined ? name : `${source}.${name}`) === holder ? [`${alias}.${wanted}`] : [];
      }),
    );
}

import type { Dialect, Survey, Tree } from '../dialect.js';
import { loadGrammar } from './grammar.js';
import { declarationsOf, findSelfContained, type PythonDeclaration } from './python-declarations.js';
import { dropUses, move, reformat } from './python-edits.js';
import { importsOf, modulesNamed, readModules, spellingsOf, type Module, type Modules } from './python-modules.js';

const ASIDE =
  /(^|\/)(tests?|tests_\w+|examples?|docs?|scripts?|migrations|versions|settings)(\/|\.py$)|(^|\/)(test_\w*|conftest)\.py$/;

export const dialect: Dialect = { owns: (path) => path.endsWith('.py'), survey };

async function survey(tree: Tree): Promise<Survey> {
  const modules = readModules(tree, await loadGrammar('tree-sitter-python/tree-sitter-python.wasm'));
  const at = (path: string): Module => {
    const module = modules.get(path);
    if (!module) throw new Error(`${path} is no Python module`);
    return module;
  };
  const textOf = (path: string): string => tree.get(path) ?? '';
  const own = [...modules.values()].filter(
    ({ path, name, isPackage, root }) => (isPackage || name.includes('.')) && !ASIDE.test(path) && !root.hasError,
  );
  const project = {
    isPackaged: tree.has('setup.py') || textOf('pyproject.toml').includes('[build-system]'),
    isSelfContained: findSelfContained([...modules.values()]),
  };
  const declared = new Map(own.map((module) => [module.path, declarationsOf(module, project)]));
  const declarations = (path: string): PythonDeclaration[] => declared.get(path) ?? [];
  const imported = new Map(own.map((module) => [module.path, importsOf(module, modules)]));
  return {
    files: own.map(({ path }) => path),
    declarations,
    isPassedOn: (path, name) => project.isPackaged && name === undefined && !path.includes('/_'),
    unitOf: (path) => path,
    imports: (path) => imported.get(path) ?? importsOf(at(path), modules),
    uses: (path, declaration) => uses(at(path), declaration, at(declaration.path)),
    addDependency(from, to) {
      const [first] = declarations(to);
      if (!first) return undefined;
      return new Map([[from, `${textOf(from)}\n${dependencyOn(first.name, at(from), at(to), modules)}\n`]]);
    },
    // A library publishes a function of any name without `_`, so there it becomes a method of a private class.
    addFunction: (path, name) =>
      project.isPackaged
        ? `${textOf(path)}\nclass _Planted:\n    def ${name}(self):\n        return 1\n\n_Planted()\n`
        : `${textOf(path)}\ndef ${name}():\n    return 1\n`,
    dropUses: (path, { name }) => dropUses(textOf(path), at(path), name),
    move: (path) => move(tree, modules, at(path)),
    reformat: (path) => reformat(textOf(path), at(path)),
  };
}

/** A method is surely meant on its class, or on `self` in a class whose only base that is. */
function uses(user: Module, { name, owner }: PythonDeclaration, holder: Module): boolean {
  const spellings = spellingsOf(owner ?? name, holder, user);
  const attributes = user.root.descendantsOfType('attribute');
  const isSpelled = (spelling: string): boolean => attributes.some(({ text }) => text === spelling);
  if (owner === undefined) return spellings.some((spelling) => !spelling.includes('.') || isSpelled(spelling));
  const heirs = user.root
    .descendantsOfType('class_definition')
    .filter((node) => spellings.includes(node.childForFieldName('superclasses')?.text.slice(1, -1) ?? ''));
  return (
    spellings.some((spelling) => isSpelled(`${spelling}.${name}`)) ||
    heirs.some((heir) => heir.descendantsOfType('attribute').some(({ text }) => text === `self.${name}`))
  );
}

/** The form of the import varies with the pair of files. */
function dependencyOn(name: string, from: Module, to: Module, modules: Modules): string {
  const parts = to.name.split('.');
  const ownPackage = from.name.split('.').slice(0, from.isPackage ? undefined : -1);
  const shared = [...ownPackage, ''].findIndex((part, index) => part !== parts[index]);
  const relative = '.'.repeat(ownPackage.length - shared + 1) + parts.slice(shared).join('.');
  const [holder, last = ''] = [parts.slice(0, -1).join('.'), parts.at(-1)];
  const isSubmodule = holder !== '' && !modulesNamed(modules, holder).some(({ root }) => root.text.includes(last));
  const forms = [
    `from ${to.name} import ${name} as _planted\nprint(_planted)`,
    `import ${to.name}\nprint(${to.name}.${name})`,
    ...(shared > 0 ? [`from ${relative} import ${name} as _planted\nprint(_planted)`] : []),
    ...(isSubmodule ? [`from ${holder} import ${last} as _planted\nprint(_planted.${name})`] : []),
  ];
  return forms[(from.path.length + to.path.length) % forms.length] ?? '';
}

import { posix } from 'node:path';
import type { Dialect, Edits, Import, Survey, Tree } from '../dialect.js';
import { replaceSpans } from '../text.js';
import { editOf } from '../trial.js';
import { goDeclarations, goUses, isCapitalised, readGoSource, type GoSource } from './go-source.js';
import { loadGrammar } from './grammar.js';
import { fieldText, inPlaceOf, oneOf, spellingsOf, spreadOut, unmentioned } from './rust-and-go.js';

const NOT_SHIPPED = /_test\.go$|(^|\/)((vendor|testdata|examples?)\/|[_.])/;
const NOT_WRITTEN_FOR_THE_BUILD = /^\/\/( Code generated .* DO NOT EDIT|go:build (ignore|tools))/m;

export const dialect: Dialect = { owns: (path) => path.endsWith('.go'), survey };

async function survey(tree: Tree): Promise<Survey> {
  const parse = await loadGrammar('tree-sitter-go/tree-sitter-go.wasm');
  const read = (path: string, text = ''): GoSource => readGoSource({ path, text, root: parse(text) }, tree);
  const sources = new Map([...tree].flatMap(([path, text]) => (dialect.owns(path) ? [[path, read(path, text)]] : [])));
  const at = (path: string): GoSource => sources.get(path) ?? read(path);
  const shipped = [...sources.values()].filter(
    ({ path, text }) => !NOT_SHIPPED.test(path) && !NOT_WRITTEN_FOR_THE_BUILD.test(text),
  );
  const contracts = new Set(
    shipped.flatMap(({ root }) => root.descendantsOfType('method_elem').map((node) => fieldText(node, 'name'))),
  );
  return {
    files: shipped.map(({ path }) => path),
    declarations: (path) => goDeclarations(at(path), contracts),
    unitOf: (path) => at(path).folder,
    patternOf: (path) => posix.join(at(path).folder, '*.go'),
    imports: (path) => importsOf(at(path), shipped),
    uses: (path, declaration) => goUses(at(path), at(declaration.path), declaration),
    addDependency: (from, to) => editOf(from, withImport(at(from), at(to))),
    addFunction: (path, name) => withFunction(at(path), name),
    dropUses: (path, { name }) => withoutUses(at(path), name),
    move: (path) => oneOf([withFileRenamed, withPackageMoved], path)(at(path), tree),
    reformat: (path) => spreadOut(at(path)),
  };
}

/** An import that only some platforms have may never meet the planted one. */
function importsOf({ path: own, text, imports }: GoSource, shipped: readonly GoSource[]): Import[] {
  const isCertain = !/^\/\/ ?(go:|\+)build /m.test(text) && !posix.basename(own).includes('_');
  return shipped
    .filter(({ importPath }) => imports.some(({ path }) => path === importPath))
    .map(({ path }) => ({ path, isCertain }));
}

function withImport(from: GoSource, to: GoSource): string | undefined {
  const [above = '', below] = to.importPath.split(/\/internal(?=\/|$)/);
  const isHidden = below !== undefined && !`${from.importPath}/`.startsWith(`${above}/`);
  if (to.package === 'main' || to.module !== from.module || isHidden) return undefined;
  const name = to.root.namedChildren
    .filter((node) => node.type === 'function_declaration' && !fieldText(node, 'type_parameters'))
    .map((node) => fieldText(node, 'name'))
    .find(isCapitalised);
  const plain = spellingsOf(from, to.package).length === 0 ? '' : 'planted';
  const alias = name === undefined ? '_' : oneOf([plain, 'planted', '_'], from.path, to.path);
  const use = alias === '_' ? '' : `\nvar _ = ${alias || to.package}.${name}\n`;
  return from.text.replace(/^package .*/m, `$&\n\nimport ${alias} "${to.importPath}"`) + use;
}

function withFunction({ text, root }: GoSource, name: string): string {
  const method = root.namedChildren.find(({ type }) => type === 'method_declaration');
  return `${text}\nfunc ${oneOf(['', fieldText(method, 'receiver')], name)} ${name}(planted int) int { return planted + 1 }\n`;
}

function withoutUses(source: GoSource, name: string): string | undefined {
  const uses = spellingsOf(source, name).filter(
    ({ parent }) => !/^(function|method)_declaration$/.test(parent?.type ?? ''),
  );
  const replaced = uses.map((node) => inPlaceOf(node, 'println'));
  return replaceSpans(source.text, [...replaced, ...unmentioned(source, name, ['comment'])]);
}

/** A prefix with no underscore leaves the platforms that the name's suffixes choose as they are. */
function withFileRenamed({ path, folder, text }: GoSource): Edits {
  return new Map([
    [path, undefined],
    [posix.join(folder, `moved${posix.basename(path)}`), text],
  ]);
}

function withPackageMoved({ folder, importPath }: GoSource, tree: Tree): Edits | undefined {
  if (tree.has(posix.join(folder, 'go.mod')) || posix.basename(folder) === 'internal') return undefined;
  const edits = new Map<string, string | undefined>();
  for (const [path, text] of tree) {
    const target = posix.dirname(path) === folder ? `${folder}anew/${posix.basename(path)}` : path;
    const mended = text.replaceAll(`"${importPath}"`, `"${importPath}anew"`);
    if (target !== path || mended !== text) edits.set(path, undefined).set(target, mended);
  }
  return edits;
}

import type { Declaration, Dialect, Import, Survey, Tree } from '../dialect.js';
import { editOf } from '../trial.js';
import { loadGrammar } from './grammar.js';
import { declarationsOf } from './java-declarations.js';
import { relaid, withDependency, withMethod, withoutCalls, withPackageMoved } from './java-edits.js';
import { moduleOf, nameOf, qualifiedNamesOf, readSource, TYPES, type Source } from './java-source.js';

const owns = (path: string): boolean => path.endsWith('.java');

export const dialect: Dialect = { owns, survey };

async function survey(tree: Tree): Promise<Survey> {
  const parse = await loadGrammar('tree-sitter-java/tree-sitter-java.wasm');
  const all = [...tree].filter(([path]) => owns(path)).map(([path, text]) => readSource(path, text, parse(text)));
  const main = all.filter(({ path }) => /^((?!examples?\/|samples?\/)[^/]+\/)*?src\/main\/java[^/]*\//.test(path));
  const shipped = main.filter(({ types, text }) => types.length > 0 && !text.includes('@Generated'));
  const byPath = new Map(all.map((source) => [source.path, source]));
  const at = (path: string): Source => byPath.get(path) ?? readSource(path, '', parse(''));
  const types = shipped
    .flatMap(({ root }) => root.descendantsOfType(TYPES))
    .map((node) => ({ node, name: nameOf(node) }));
  const typesNamed = (wanted: string): Source['types'] =>
    types.flatMap(({ node, name }) => (name === wanted ? node : []));
  const declarations = new Map(
    shipped.map((source) => [
      source.path,
      declarationsOf(source, { isExported: isExported(source, main), typesNamed }),
    ]),
  );
  const names = new Map(shipped.map((source) => [source, qualifiedNamesOf(source)]));
  const imports = new Map(shipped.map((source) => [source.path, importsOf(source, names)]));
  return {
    files: shipped.map(({ path }) => path),
    declarations: (path) => declarations.get(path) ?? [],
    unitOf: (path) => `${moduleOf(path)} ${at(path).package}`,
    imports: (path) => imports.get(path) ?? [],
    uses: (path, declaration) => uses(at(path), at(declaration.path), declaration),
    addDependency: (from, to) =>
      maySee(at(from), at(to), tree, main) ? editOf(from, withDependency(at(from), at(to))) : undefined,
    addFunction: (path, name) => withMethod(at(path), name),
    dropUses: (path, { name }) => withoutCalls(at(path), name),
    move(path) {
      const name = at(path).package;
      const members = all.filter((source) => source.package === name).map((source) => source.path);
      return name === '' ? undefined : withPackageMoved(tree, name, new Set(members));
    },
    reformat: (path) => relaid(at(path)),
  };
}

function isExported(source: Source, main: readonly Source[]): boolean {
  const siblings = main.filter(({ path }) => moduleOf(path) === moduleOf(source.path));
  const descriptor = siblings.find(({ path }) => path.endsWith('/module-info.java'));
  if (descriptor) return new RegExp(`\\bexports\\s+${source.package}\\s*(;|to\\b)`).test(descriptor.text);
  return !siblings.some(({ words }) => words.has('SpringBootApplication'));
}

/** Whether the compiler would find one file from the other. */
function maySee(from: Source, to: Source, tree: Tree, main: readonly Source[]): boolean {
  if (moduleOf(from.path) === moduleOf(to.path)) return true;
  const pomOf = ({ path }: Source): string =>
    tree.get(`${moduleOf(path)}pom.xml`)?.replace(/<parent>[^]*?<\/parent>/, '') ?? '';
  const artifact = /<artifactId>.*?</.exec(pomOf(to))?.[0];
  const dependencies = pomOf(from).match(/<dependency>[^]*?<\/dependency>/g) ?? [];
  const isAsked = dependencies.some((one) => artifact && one.includes(artifact) && !one.includes('<scope>test'));
  return isAsked && isExported(to, main);
}

function importsOf(source: Source, names: ReadonlyMap<Source, readonly string[]>): Import[] {
  return [...names].flatMap(([other, own]) => {
    const used = own.filter((name) => source.words.has(name.replace(/.*\./, '')));
    const isNear = other.package === source.package || source.imports.includes(`${other.package}.*`);
    const isPossible = (isNear && used.length > 0) || own.some((name) => source.text.includes(name));
    const isCertain = used.some((name) => source.imports.includes(name));
    return other !== source && isPossible ? [{ path: other.path, isCertain }] : [];
  });
}

/** A type of the JDK may have a method of the same name, so a call counts when its receiver is declared with the type. */
function uses(user: Source, owner: Source, { name, isFunction }: Declaration): boolean {
  const outer = qualifiedNamesOf(owner);
  const imported = user.imports.filter((spelled) => outer.some((type) => `${spelled}.`.startsWith(`${type}.`)));
  if (imported.some((spelled) => spelled.endsWith(`.${name}`))) return user.words.has(name);
  if (imported.length === 0 && user.package !== owner.package) return false;
  const holders = owner.root.descendantsOfType(TYPES).map(nameOf).join('|');
  if (!isFunction) {
    const isTopLevel = outer.includes(`${owner.package}.${name}`);
    const isHidden = user.imports.some((spelled) => spelled.endsWith(`.${name}`));
    return (
      user.words.has(name) && (isTopLevel ? !isHidden : new RegExp(`\\b(${holders})\\.${name}\\b`).test(user.text))
    );
  }
  const isOfHolder = (receiver = ''): boolean =>
    new RegExp(`^(new )?(${holders})\\b[^.]*$`).test(receiver) ||
    (/^\w+$/.test(receiver) && new RegExp(`\\b(${holders})(<[^;(){}]*>)?\\s+${receiver}\\b`).test(user.text));
  const inherits = new RegExp(`\\bextends\\s+(${holders})\\b`).test(user.text);
  return user.root.descendantsOfType('method_invocation').some((call) => {
    const receiver = call.childForFieldName('object')?.text;
    return nameOf(call) === name && (receiver === undefined ? inherits : isOfHolder(receiver));
  });
}

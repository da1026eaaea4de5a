import type { Dialect, Import, Survey, Tree } from '../dialect.js';
import { loadGrammar } from './grammar.js';
import { spreadOut } from './rust-and-go.js';
import { readCrates, spelledName, type RustSource } from './rust-crates.js';
import { rustDeclarations, rustUses } from './rust-declarations.js';
import { withCrateUsed, withModuleMoved, withoutMentions, withUnusedFunction } from './rust-edits.js';

export const dialect: Dialect = { owns: (path) => path.endsWith('.rs'), survey };

async function survey(tree: Tree): Promise<Survey> {
  const sources = readCrates(tree, await loadGrammar('tree-sitter-rust/tree-sitter-rust.wasm'));
  const all = [...sources.values()];
  const declarations = new Map(all.map((source) => [source.path, rustDeclarations(source)]));
  const at = (path: string): RustSource => {
    const source = sources.get(path);
    if (!source) throw new Error(`${path} is in no library or program.`);
    return source;
  };
  return {
    files: [...sources.keys()],
    declarations: (path) => declarations.get(path) ?? [],
    unitOf: (path) => at(path).crate.root,
    imports: (path) => importsOf(at(path), all),
    uses(path, declaration) {
      const [user, owner] = [at(path), at(declaration.path)];
      const starts = user.crate === owner.crate ? ['crate', 'super', 'self'] : startsTowards(user, owner, all);
      return rustUses(user, owner, declaration, starts);
    },
    addDependency: (from, to) => withCrateUsed(at(from), at(at(to).crate.root), tree),
    addFunction: (path, name) => withUnusedFunction(at(path), name),
    dropUses: (path, { name }) => withoutMentions(at(path), name),
    move: (path) => withModuleMoved(at(path)),
    reformat: (path) => spreadOut(at(path)),
  };
}

function importsOf({ crate, text }: RustSource, all: readonly RustSource[]): Import[] {
  return all
    .filter((other) => other.crate.isLibrary && crate.dependencies.includes(other.crate.package))
    .map((other) => ({
      path: other.path,
      isCertain: new RegExp(`(?<!\\]\\n)^(pub )?use ${spelledName(other.crate)}\\b`, 'm').test(text),
    }));
}

/** The owner's own crate, and the facades that pass it on. */
function startsTowards(user: RustSource, owner: RustSource, all: readonly RustSource[]): string[] {
  const passesOn = new RegExp(`^pub (use|extern crate) ${spelledName(owner.crate)}( as \\w+)?;`, 'm');
  return all
    .filter(({ path, crate }) => path === crate.root && user.crate.dependencies.includes(crate.package))
    .filter(({ crate, text }) => crate === owner.crate || passesOn.test(text))
    .map(({ crate }) => spelledName(crate));
}

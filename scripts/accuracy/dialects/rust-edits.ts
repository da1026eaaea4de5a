import { posix } from 'node:path';
import type { Edits, Tree } from '../dialect.js';
import { replaceSpans } from '../text.js';
import { after, ancestorOf, fieldText, inPlaceOf, oneOf, spellingsOf, unmentioned } from './rust-and-go.js';
import { attributesOf, spelledName, type RustSource } from './rust-crates.js';

/** Names a type or module of a library's root, and asks for the library in the manifest. */
export function withCrateUsed(from: RustSource, library: RustSource, tree: Tree): Edits | undefined {
  const { manifest, dependencies, package: own } = from.crate;
  const offered = library.root.namedChildren
    .filter((item) => /^pub (struct|enum|trait|mod|fn|use) /.test(item.text) && !attributesOf(item).includes('cfg'))
    .map((item) => fieldText(item, 'name') || /(\w+)[\s,}]*;$/.exec(item.text)?.[1])
    .find(Boolean);
  if (offered === undefined || !library.crate.isLibrary || library.crate.package === own) return undefined;
  const name = spelledName(library.crate);
  const code = oneOf(
    [
      `use ${name}::${offered} as Planted;`,
      `use ::${name}::{self as planted, ${offered} as Planted};`,
      `pub fn planted() { use ${name}::${offered}; }`,
    ],
    from.path,
    name,
  );
  const edits = new Map([[from.path, `${from.text}\n${code}\n`]]);
  if (dependencies.includes(library.crate.package)) return edits;
  const folder = posix.relative(posix.dirname(manifest), posix.dirname(library.crate.manifest));
  const table = `\n[dependencies.${library.crate.package}]\npath = "${folder}"\n`;
  return edits.set(manifest, (tree.get(manifest) ?? '') + table);
}

export function withUnusedFunction({ text, root, allowsDeadCode }: RustSource, name: string): string | undefined {
  if (allowsDeadCode) return undefined;
  const code = `\n${oneOf(['', 'pub(crate) ', 'const '], name)}fn ${name}(value: u8) -> u8 { value + 1 }\n`;
  const impl = root.namedChildren.find(
    (item) => item.type === 'impl_item' && !fieldText(item, 'trait') && attributesOf(item) === '',
  );
  const brace = oneOf([undefined, impl], name)?.childForFieldName('body')?.firstChild;
  return brace ? replaceSpans(text, [after(brace, code)]) : text + code;
}

export function withoutMentions(source: RustSource, name: string): string | undefined {
  const uses = spellingsOf(source, name).filter(({ parent }) => parent?.type !== 'function_item');
  if (uses.some(({ parent }) => parent?.type === 'use_as_clause' || parent?.type === 'mod_item')) return undefined;
  const replaced = uses.map((node) => {
    if (ancestorOf(node, 'use_declaration')) return inPlaceOf(node, '{}');
    const isPath = node.parent?.type === 'scoped_identifier';
    return inPlaceOf((isPath && node.parent) || node, node.type === 'field_identifier' ? 'clone' : 'drop');
  });
  return replaceSpans(source.text, [...replaced, ...unmentioned(source, name, ['line_comment', 'block_comment'])]);
}

/** Between `a.rs` and `a/mod.rs`, or to another name that `#[path]` states. */
export function withModuleMoved({ path, text, joint }: RustSource): Edits | undefined {
  if (!joint || joint.hasPath || /\binclude(_str|_bytes)?!|\bpath = "/.test(text)) return undefined;
  const edits = new Map<string, string | undefined>([[path, undefined]]);
  if (path.endsWith('/mod.rs')) return edits.set(path.replace(/\/mod\.rs$/, '.rs'), text);
  if (/\bmod \w+;/.test(text) || oneOf([true, false], path)) return edits.set(path.replace(/\.rs$/, '/mod.rs'), text);
  const { parent, item } = joint;
  const target = path.replace(/\.rs$/, '_moved.rs');
  const stated = `#[path = "${posix.relative(posix.dirname(parent.path), target)}"]\n${item.text}`;
  return edits.set(target, text).set(parent.path, replaceSpans(parent.text, [inPlaceOf(item, stated)]));
}

import type { Node } from 'web-tree-sitter';
import type { Declaration } from '../dialect.js';
import { ancestorOf, fieldText, spellingsOf } from './rust-and-go.js';
import { ALLOWS_DEAD_CODE, attributesOf, NEEDS_TEST, preambleOf, type RustSource } from './rust-crates.js';

const DECLARED = /^(function|function_signature|struct|enum|trait|type)_item$/;
const UNKNOWN_ATTRIBUTE = /#\[(?!(cfg|derive|inline|cold|doc|allow|must_use|non_exhaustive|deprecated|repr)\b)/;

export function rustDeclarations(source: RustSource): Declaration[] {
  const within = (list: Node | null, isHeld: boolean): Declaration[] => {
    const items = (list?.namedChildren ?? []).filter((item) => !NEEDS_TEST.test(attributesOf(item)));
    // A macro is only seen after its definition.
    const group = items.some(({ type }) => type === 'macro_definition') ? undefined : String(list?.startIndex);
    return items.flatMap((item) => {
      const [name, attributes] = [fieldText(item, 'name'), attributesOf(item)];
      const isBound = isHeld || UNKNOWN_ATTRIBUTE.test(attributes) || ALLOWS_DEAD_CODE.test(attributes);
      const isOfTrait = item.type === 'trait_item' || fieldText(item, 'trait') !== '';
      const holdsItems = /^(impl|trait|mod)_item$/.test(item.type);
      const members = holdsItems ? within(item.childForFieldName('body'), isBound || isOfTrait) : [];
      if (!DECLARED.test(item.type)) return members;
      const own: Declaration = {
        path: source.path,
        name,
        start: (preambleOf(item)[0] ?? item).startIndex,
        end: item.endIndex,
        isFunction: item.type.startsWith('function'),
        isPublished: source.allowsDeadCode || (source.crate.isLibrary && item.text.startsWith('pub ')),
        isBound: isBound || /^(main$|_)/.test(name),
        group,
      };
      return [own, ...members];
    });
  };
  return within(source.root, false);
}

/** `starts` are the first names of the paths that lead from the user into the owner's crate. */
export function rustUses(user: RustSource, owner: RustSource, declaration: Declaration, starts: string[]): boolean {
  const { name, end } = declaration;
  const impl = ancestorOf(owner.root.descendantForIndex(end - 1) ?? owner.root, 'impl_item');
  const spellings = spellingsOf(user, name);
  if (impl) {
    const type = fieldText(impl, 'type').replace(/<[^]*/, '');
    const isTheType = user.crate === owner.crate || spellingsOf(user, type).some((node) => isUnder(node, starts));
    return isTheType && spellings.some((node) => isMemberOf(node, type, user.text));
  }
  // A name that `::` follows may be a module, and one after a capitalised name a variant.
  const isItem = ({ startIndex, endIndex }: Node): boolean =>
    !(declaration.isFunction && user.text.startsWith('::', endIndex)) &&
    !/\b[A-Z]\w*::$/.test(user.text.slice(Math.max(0, startIndex - 80), startIndex));
  const hasModule = new RegExp(`(^|/)${name}(/mod)?\\.rs$`).test(owner.path);
  return !hasModule && spellings.some((node) => isItem(node) && isUnder(node, starts, user.text));
}

/** Whether a name ends a path, or stands in an import, that begins with one of the starts. */
function isUnder(node: Node, starts: readonly string[], text = ''): boolean {
  const declaration = ancestorOf(node, 'use_declaration');
  const before = text.slice(Math.max(0, node.startIndex - 200), node.startIndex);
  const path = declaration ? fieldText(declaration, 'argument') : (/(\w+::)+$/.exec(before)?.[0] ?? '');
  return starts.some((start) => path.startsWith(`${start}::`) || new RegExp(`^\\{[^]*\\s${start}::`).test(path));
}

/** An outside type may have a method of the same name, so the receiver must be declared with the type. */
function isMemberOf(node: Node, type: string, text: string): boolean {
  const before = text.slice(Math.max(0, node.startIndex - 200), node.startIndex);
  if (new RegExp(`\\b${type}::$`).test(before)) return true;
  const [, self, receiver] = /(?<![.\w])(self\s*\.)?(\w+)\s*\.$/.exec(before) ?? [];
  if (receiver === undefined || text[node.endIndex] !== '(') return false;
  const scope = self ? text : (ancestorOf(node, 'function_item')?.text ?? '');
  return new RegExp(`\\b${receiver}(: (&(mut )?)?(\\w+::)*${type}\\b| = (\\w+::)*${type}::new\\([^()]*\\);)`).test(
    scope,
  );
}

import type { Syntax } from '../../shared/syntax.js';
import type { Path, RustImport } from '../details.js';
import { hasAttribute, pathAttributes, visibilityOf, type Attributes } from './attributes.js';
import { nameIn, pathOf } from './paths.js';
import type { Place } from './place.js';
import { isString, textOfString } from './tokens.js';

type Traits = Pick<RustImport, 'form' | 'path' | 'visibility'> & Partial<RustImport>;

interface Leaf {
  at: Syntax;
  path: Path;
  /** Absent for a glob. */
  as?: string;
}

const KEYWORDS = new Set(['crate', 'self', 'super']);

function add(specifier: string, at: Syntax, traits: Traits, { file, owner, module, test, conditional }: Place): void {
  const whole: Partial<RustImport> = { from: owner, within: module.within, test, conditional, ...traits };
  file.builder.addImport(specifier, at, whole);
}

function leavesOfUse(node: Syntax, prefix: Path): Leaf[] {
  const joined = (part: Syntax | undefined): Path => {
    const own = pathOf(part) ?? [];
    return prefix.length > 0 && own.join() === 'self' ? prefix : [...prefix, ...own];
  };
  switch (node.type) {
    case 'use_list':
      return node.children.flatMap((child) => leavesOfUse(child, prefix));
    case 'scoped_use_list': {
      const start = node.field('path') ? joined(node.field('path')) : [''];
      return node.fields('list').flatMap((list) => leavesOfUse(list, start));
    }
    case 'use_wildcard':
      return [{ at: node, path: joined(node.children[0]) }];
    case 'use_as_clause':
      return [{ at: node, path: joined(node.field('path')), as: nameIn(node.field('alias') ?? node) }];
    default: {
      const path = joined(node);
      return path.length > 0 ? [{ at: node, path, as: path.at(-1) }] : [];
    }
  }
}

export function addUses(declaration: Syntax, place: Place, local?: boolean): void {
  const { builder, ownNames } = place.file;
  const visibility = visibilityOf(declaration);
  for (const { at, path, as } of declaration.fields('argument').flatMap((tree) => leavesOfUse(tree, []))) {
    const [first = '', name = ''] = [path[0], path.at(-1)];
    if (local && place.types.lookup(first)) continue;
    if (as !== undefined && KEYWORDS.has(first)) ownNames.add(as);
    const names = path.length > 1 && !KEYWORDS.has(name) ? [{ name, line: builder.lineOf(at) }] : [];
    const form = as === undefined ? 'glob' : 'use';
    const specifier = [...path, ...(as === undefined ? ['*'] : [])].join('::');
    add(specifier, at, { form, path, as, visibility, local, names }, place);
  }
}

export function addExternCrate(item: Syntax, attributes: Attributes, place: Place, local?: boolean): void {
  const name = nameIn(item.field('name') ?? item);
  const alias = item.field('alias');
  const takesMacros = hasAttribute(attributes, 'macro_use') || undefined;
  const traits = { path: [name], as: alias ? nameIn(alias) : name, visibility: visibilityOf(item), local, takesMacros };
  add(name, item, { form: 'crate', ...traits }, place);
}

/** `mod name;`, with a file for each `#[path]` that it may have. */
export function addModuleFiles(item: Syntax, attributes: Attributes, place: Place): void {
  const at = item.field('name') ?? item;
  const name = nameIn(at);
  const { allowsDeadCode } = place;
  const traits: Traits = { form: 'mod', path: [name], as: name, visibility: visibilityOf(item), joins: true };
  const paths = pathAttributes(attributes);
  for (const { file } of paths) add(file, at, { ...traits, allowsDeadCode, file }, place);
  if (paths.every(({ conditional }) => conditional)) {
    add(`mod ${name}`, at, { ...traits, allowsDeadCode, guarded: paths.length > 0 || undefined }, place);
  }
}

/** False unless the macro takes in a file that it names outright. */
export function addIncludedFile(macro: string, tokens: Syntax, place: Place): boolean {
  const [only, another] = tokens.children;
  if (!/^include(_str|_bytes)?$/.test(macro) || !only || another || !isString(only)) return false;
  const file = textOfString(only);
  const form = macro === 'include' ? 'include' : 'asset';
  add(file, only, { form, path: [], file, visibility: 'private', joins: true, bare: true }, place);
  return true;
}

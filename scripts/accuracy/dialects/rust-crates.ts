import { posix } from 'node:path';
import { parse as parseToml } from 'smol-toml';
import type { Node } from 'web-tree-sitter';
import type { Tree } from '../dialect.js';
import { fieldText, type Parsed } from './rust-and-go.js';

export interface Crate {
  package: string;
  manifest: string;
  root: string;
  isLibrary: boolean;
  /** The packages that its manifest asks for, those for tests aside. */
  dependencies: string[];
}

export interface RustSource extends Parsed {
  crate: Crate;
  /** The `mod` that joins it to its crate. */
  joint?: { parent: RustSource; item: Node; hasPath: boolean };
  allowsDeadCode: boolean;
}

interface Manifest {
  package?: { name: string };
  lib?: { path?: string };
  bin?: { path?: string }[];
  dependencies?: object;
  target?: Record<string, { dependencies?: object }>;
}

export const ALLOWS_DEAD_CODE = /\b(allow|expect)\([^)]*\b(dead_code|unused|warnings)\b/;
export const NEEDS_TEST = /\bcfg\((all\()?test\b|\[test\]/;

export function spelledName(crate: Crate): string {
  return crate.package.replaceAll('-', '_');
}

/** The attributes and comments right before an item. */
export function preambleOf(item: Node): Node[] {
  const before = item.previousNamedSibling;
  const belongs = before?.type === 'attribute_item' || before?.text.startsWith('///') === true;
  return before && belongs ? [...preambleOf(before), before] : [];
}

export function attributesOf(item: Node): string {
  return preambleOf(item)
    .map(({ type, text }) => (type === 'attribute_item' ? text : ''))
    .join('');
}

function cratesOf(path: string, text: string): Crate[] {
  const { package: own, lib, bin = [], dependencies, target = {} } = parseToml(text) as Manifest;
  if (!own) return [];
  const tables = [dependencies, ...Object.values(target).map((one) => one.dependencies)];
  const roots = new Set([lib?.path ?? 'src/lib.rs', 'src/main.rs', ...bin.flatMap((one) => one.path ?? [])]);
  return [...roots].map((root, index) => ({
    package: own.name,
    manifest: path,
    root: posix.join(posix.dirname(path), root),
    isLibrary: index === 0,
    dependencies: [...tables.flatMap((table) => Object.keys(table ?? {})), ...(index === 0 ? [] : [own.name])],
  }));
}

/** Each file that a `mod` item outside test code may mean. */
function childrenOf(parent: RustSource): Pick<RustSource, 'path' | 'joint'>[] {
  const { path, joint, root } = parent;
  const folder = !joint || joint.hasPath ? posix.dirname(path) : path.replace(/(\/mod)?\.rs$/, '');
  return root.namedChildren.flatMap((item) => {
    if (item.type !== 'mod_item' || fieldText(item, 'body') || NEEDS_TEST.test(attributesOf(item))) return [];
    const stated = /\bpath = "(.*?)"/.exec(attributesOf(item))?.[1];
    const usual = ['.rs', '/mod.rs'].map((end) => posix.join(folder, fieldText(item, 'name') + end));
    const files = stated === undefined ? usual : [posix.join(posix.dirname(path), stated)];
    return files.map((file) => ({ path: file, joint: { parent, item, hasPath: stated !== undefined } }));
  });
}

/** The files that the `mod` items of libraries and programs lead to, outside test code. */
export function readCrates(tree: Tree, parse: (text: string) => Node): Map<string, RustSource> {
  const sources = new Map<string, RustSource>();
  function add(path: string, crate: Crate, joint?: RustSource['joint']): void {
    const text = tree.get(path);
    if (text === undefined || sources.has(path) || /@generated|^#!\[cfg\(test/m.test(text)) return;
    const marks = [...(text.match(/^#!\[[^\]]*/gm) ?? []), joint ? attributesOf(joint.item) : ''].join();
    const allowsDeadCode = joint?.parent.allowsDeadCode === true || ALLOWS_DEAD_CODE.test(marks);
    const parent: RustSource = { path, text, root: parse(text), crate, joint, allowsDeadCode };
    sources.set(path, parent);
    for (const child of childrenOf(parent)) add(child.path, crate, child.joint);
  }
  for (const [path, text] of tree) {
    if (posix.basename(path) !== 'Cargo.toml' || /(^|\/)(tests|examples|benches|fuzz|vendor)\//.test(path)) continue;
    for (const crate of cratesOf(path, text)) add(crate.root, crate);
  }
  return sources;
}

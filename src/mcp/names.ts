import { realpathSync } from 'node:fs';
import { isAbsolute, join, relative, resolve, sep } from 'node:path';
import { searchSymbols } from '../atlas/search.js';
import { PACKAGE_PREFIX } from '../config/types.js';
import { TOP_LEVEL } from '../facts/types.js';
import { someOf } from '../insight/layout.js';
import { namedBy, spell } from '../insight/names.js';
import { findSubject, type Subject } from '../insight/subject.js';
import type { Side } from '../rules/rule.js';
import { GateError } from '../support/errors.js';
import { folderOf } from '../support/paths.js';

/** A path from the root, or an absolute one below it. It is only ever looked up in a snapshot, never opened. */
export function pathIn(root: string, typed: string): string {
  const isBelow = (path: string): boolean => !isAbsolute(path) && path.split(sep)[0] !== '..';
  const path = [root, realpathSync(root)].map((folder) => relative(folder, resolve(folder, typed))).find(isBelow);
  if (path !== undefined) return path.split(sep).join('/');
  throw new GateError(`${typed} is outside the repository. Give a path from its root.`);
}

/** What an import leads to. A path with a leading dot is read as in source, unless only the root has that file. */
export function targetIn(root: string, { graph }: Side, importer: string, typed: string): string {
  if (typed.startsWith(PACKAGE_PREFIX)) return typed;
  if (!/^\.\.?\//.test(typed)) return pathIn(root, typed);
  const beside = pathIn(root, join(folderOf(importer), typed));
  const asImported = graph
    .fileAt(importer)
    ?.layout.resolve(importer, { specifier: typed, line: 1, from: TOP_LEVEL, names: [] });
  if (asImported?.kind === 'file') return asImported.path;
  const fromRoot = typed.slice('./'.length);
  return !graph.paths.has(beside) && graph.paths.has(fromRoot) ? fromRoot : beside;
}

/** As the commands take it, or the bare name of a symbol if only one has it. */
export function subjectIn(root: string, side: Side, typed: string, otherNames?: readonly string[]): Subject {
  const { graph } = side;
  const isBare = !/[/#]/.test(typed) && ![...graph.paths].some((path) => `${path}/`.startsWith(`${typed}/`));
  const nodes = isBare ? searchSymbols(side, typed).flatMap(({ node, isExact }) => (isExact ? node : [])) : [];
  const [symbol] = nodes;
  if (symbol === undefined) return findSubject(graph, typed, (path) => [pathIn(root, path)], otherNames);
  if (nodes.length === 1) return { path: graph.fileOf(symbol).path, symbol };
  const choices = someOf(nodes.map((node) => spell(namedBy(graph, node))));
  throw new GateError(`${nodes.length} symbols are called "${typed}". Name one of them: ${choices}`);
}

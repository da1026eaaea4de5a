import { realpathSync } from 'node:fs';
import { isAbsolute, relative, resolve, sep } from 'node:path';
import { searchSymbols } from '../atlas/search.js';
import { someOf } from '../insight/layout.js';
import { namedBy, spell } from '../insight/names.js';
import { findSubject, type Subject } from '../insight/subject.js';
import type { Side } from '../rules/rule.js';
import { GateError } from '../support/errors.js';

/** A path from the root, or an absolute one below it. It is only ever looked up in a snapshot, never opened. */
export function pathIn(root: string, typed: string): string {
  const isBelow = (path: string): boolean => !isAbsolute(path) && path.split(sep)[0] !== '..';
  const path = [root, realpathSync(root)].map((folder) => relative(folder, resolve(folder, typed))).find(isBelow);
  if (path !== undefined) return path.split(sep).join('/');
  throw new GateError(`${typed} is outside the repository. Give a path from its root.`);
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

import { nameOf } from '../../../support/paths.js';
import { CONVENTIONS } from './conventions.js';
import type { GoFile } from './packages.js';

/** The tokens of the expression that says when a file is built: its name's suffixes and its `//go:build` line. */
export function constraintOf({ path, details }: GoFile): string[] {
  const { systems, architectures } = CONVENTIONS;
  const suffixes = nameOf(path)
    .replace(/(_test)?\..*/, '')
    .split('_')
    .slice(1);
  const architecture = architectures.includes(suffixes.at(-1) ?? '') ? suffixes.pop() : undefined;
  const system = systems.find((name) => name === suffixes.at(-1));
  const terms = [system, architecture, details.constraint && `(${details.constraint})`].filter(Boolean);
  return terms.join('&&').match(/&&|\|\||[!()]|[\p{L}\p{N}_.]+/gu) ?? [];
}

export function tagsIn(constraint: readonly string[]): string[] {
  return constraint.filter((token) => !/^[&|!()]/.test(token));
}

/** One level of brackets: whether an earlier alternative held, whether this one does so far, and a waiting `!`. */
interface Group {
  earlier: boolean;
  current: boolean;
  negates: boolean;
}

export function holds(constraint: readonly string[], tags: ReadonlySet<string>): boolean {
  const open = (): Group => ({ earlier: false, current: true, negates: false });
  const around: Group[] = [];
  let group = open();
  for (const token of constraint) {
    if (token === '!') group.negates = !group.negates;
    else if (token === '||') group = { ...open(), earlier: group.earlier || group.current };
    else if (token === '(') {
      around.push(group);
      group = open();
    } else if (token !== '&&') {
      const value = token === ')' ? group.earlier || group.current : tags.has(token);
      if (token === ')') group = around.pop() ?? open();
      group = { ...group, current: group.current && value !== group.negates, negates: false };
    }
  }
  return group.earlier || group.current;
}

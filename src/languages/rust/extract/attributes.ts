import type { Syntax } from '../../shared/syntax.js';
import { IS } from '../conventions.js';
import type { Inherited, Visibility } from '../details.js';
import { question, refer } from './paths.js';
import type { Place } from './place.js';
import { guessPathsInStrings, guessTokens } from './tokens.js';

/** One attribute, taken out of any `cfg_attr` or `unsafe` around it. */
interface Attribute {
  path: string;
  /** The last name of its path. */
  name: string;
  /** Its arguments or its value. */
  rest: string;
  conditional: boolean;
}

export interface Attributes extends Inherited {
  nodes: Syntax[];
  all: Attribute[];
}

/** The children of a node, each with the attributes before it. */
export function attributed(list: Syntax): [Syntax, Attributes][] {
  const pairs: [Syntax, Attributes][] = [];
  let waiting: Syntax[] = [];
  for (const child of list.children) {
    if (child.type === 'attribute_item') waiting.push(...child.children);
    else if (child.type !== 'inner_attribute_item') {
      pairs.push([child, waiting.length === 0 ? NO_ATTRIBUTES : readAttributes(waiting)]);
      waiting = [];
    }
  }
  return pairs;
}

export function innerAttributes(list: Syntax): Attributes {
  return readAttributes(list.ofType('inner_attribute_item').flatMap(({ children }) => children));
}

const NO_ATTRIBUTES: Attributes = { nodes: [], all: [] };

function readAttributes(nodes: Syntax[]): Attributes {
  const all = nodes.flatMap(({ text }) => unwrap(text, false));
  const test = all.some(
    ({ name, rest, conditional }) => !conditional && (name === 'cfg' ? needsTest(rest) : IS.testAttribute(name)),
  );
  const allowsDeadCode = all.some(
    ({ name, rest }) => (name === 'allow' || name === 'expect') && splitArguments(rest).some(IS.deadCodeLint),
  );
  return {
    nodes: nodes.filter(({ text }) => !/^doc\b/.test(text)),
    all,
    test: test || undefined,
    allowsDeadCode: allowsDeadCode || undefined,
  };
}

function unwrap(text: string, conditional: boolean): Attribute[] {
  const path = /^[\w:]*/.exec(text)?.[0] ?? '';
  const rest = text.slice(path.length).trim();
  const inner = (): string[] => splitArguments(rest);
  if (path === 'unsafe') return inner().flatMap((part) => unwrap(part, conditional));
  if (path !== 'cfg_attr') return [{ path, name: path.replace(/^.*:/, ''), rest, conditional }];
  return inner().flatMap((part, index) => (index === 0 ? [] : unwrap(part, true)));
}

/** `(a, b(c, d))` gives `a` and `b(c, d)`. */
function splitArguments(text: string): string[] {
  const parts = [''];
  let depth = 0;
  for (const token of text.slice(1, -1).match(/"(?:[^"\\]|\\.)*"|\/\/[^\n]*|[^"(),/]+|./gs) ?? []) {
    depth += token === '(' ? 1 : token === ')' ? -1 : 0;
    if (token === ',' && depth === 0) parts.push('');
    else if (!token.startsWith('//')) parts[parts.length - 1] += token;
  }
  return parts.map((part) => part.trim()).filter(Boolean);
}

/** Whether a condition holds only when tests are built. */
function needsTest(condition: string): boolean {
  const [, operator, rest] = /^(all|any|)\s*(\(.*\))$/s.exec(condition) ?? [];
  if (rest === undefined) return condition === 'test' || condition === 'doctest';
  const parts = splitArguments(rest);
  return operator === 'any' ? parts.length > 0 && parts.every(needsTest) : parts.some(needsTest);
}

export function argumentsOf({ all }: Attributes, wanted: string): string[] {
  return all.flatMap(({ name, rest }) => (name === wanted ? splitArguments(rest) : []));
}

export function hasAttribute({ all }: Attributes, wanted: string): boolean {
  return all.some(({ name }) => name === wanted);
}

export function pathAttributes({ all }: Attributes): { file: string; conditional: boolean }[] {
  return all.flatMap(({ path, rest, conditional }) => {
    const file = path === 'path' ? /"(.*)"/.exec(rest)?.[1] : undefined;
    return file === undefined ? [] : [{ file, conditional }];
  });
}

/** The attributes that may do something with their item. */
export function decoratorsIn({ all }: Attributes): string[] {
  return all
    .filter(
      ({ path, name }) => name !== 'derive' && !IS.inertAttribute(name) && !/^(clippy|rustfmt|diagnostic):/.test(path),
    )
    .map(({ path }) => path);
}

export function walkAttributes(attributes: Attributes, place: Place): void {
  const [at] = attributes.nodes;
  if (!at) return;
  const derives = argumentsOf(attributes, 'derive');
  for (const path of [...decoratorsIn(attributes), ...derives]) {
    refer(at, question('invoked', path.split('::'), place), place);
  }
  // A derive implements the trait of its name.
  for (const path of derives) refer(at, question('guess', path.split('::'), place), place);
  for (const node of attributes.nodes) {
    const tokens = node.field('arguments');
    if (!tokens || decoratorsIn(readAttributes([node])).length === 0) continue;
    guessTokens(tokens, place);
    guessPathsInStrings(tokens, place);
  }
}

export function visibilityOf(item: Syntax): Visibility {
  const text = item.child('visibility_modifier')?.text.replace(/\s/g, '');
  if (text === undefined || text === 'pub(self)') return 'private';
  return text === 'pub' ? 'public' : text === 'pub(super)' ? 'super' : 'crate';
}

import type * as Ast from '@oxc-project/types';
import { isRecord } from '../../../support/collections.js';
import { dialectOf } from '../dialects.js';
import { EXPRESSION, OWN_FOLDER, type Literal } from '../settings.js';
import { dottedName, isFunction, keyName, withoutCasts } from './syntax.js';

/** What each name of a file stands for. Undefined for a name that is declared twice. */
export type Constants = ReadonlyMap<string, Ast.Node | undefined>;

interface Context {
  constants: Constants;
  parameters: ReadonlyMap<string, Literal>;
  depth: number;
  /** Constants may refer to each other in a circle, or double at each step. */
  budget: { steps: number };
}

const MOST_STEPS = 10_000;
const DEEPEST = 40;
const LONGEST_TEXT = 1000;
const OWN_FILE = `${OWN_FOLDER}/file`;
const KNOWN_NAMES = new Map([
  ['__dirname', OWN_FOLDER],
  ['import.meta.dirname', OWN_FOLDER],
  ['__filename', OWN_FILE],
  ['import.meta.filename', OWN_FILE],
  ['import.meta.url', OWN_FILE],
]);
const PASSES_ON = /^(fileURLToPath|normalize|normalizePath|slash|freeze|realpathSync|glob|globSync|sync)$/;

/** Works out expressions as far as literals, the file's constants and the usual path functions go. */
export function literalReader(constants: Constants): (node: Ast.Node) => Literal {
  const context: Context = { constants, parameters: new Map(), depth: 0, budget: { steps: MOST_STEPS } };
  return (node) => evaluate(node, context);
}

function evaluate(given: Ast.Node | null | undefined, outer: Context): Literal {
  if (!given || outer.depth > DEEPEST || outer.budget.steps-- <= 0) return null;
  const context = { ...outer, depth: outer.depth + 1 };
  const node = withoutCasts(given);
  const of = (part: Ast.Node | null | undefined): Literal => evaluate(part, context);
  switch (node.type) {
    case 'Literal':
      if ('regex' in node) return joined([EXPRESSION, node.regex.pattern]);
      return typeof node.value === 'string' ? joined([node.value]) : [];
    case 'TemplateLiteral':
      return joined(node.quasis.flatMap(({ value, tail }, at) => [value.cooked, tail ? '' : of(node.expressions[at])]));
    case 'BinaryExpression':
      return node.operator === '+' ? joined([of(node.left), of(node.right)]) : null;
    case 'ConditionalExpression':
      return [of(node.consequent), of(node.alternate)];
    case 'LogicalExpression':
      return node.operator === '&&' ? of(node.right) : [of(node.left), of(node.right)];
    case 'ArrayExpression':
      return node.elements.map(of);
    case 'SpreadElement':
      return of(node.argument);
    case 'ObjectExpression':
      return objectOf(node, context);
    case 'Identifier':
      if (context.parameters.has(node.name)) return context.parameters.get(node.name) ?? null;
      return KNOWN_NAMES.get(node.name) ?? of(context.constants.get(node.name));
    case 'MemberExpression':
      return KNOWN_NAMES.get(dottedName(node)) ?? memberOf(of(node.object), keyName(node.property, node.computed));
    case 'CallExpression':
    case 'NewExpression':
      return resultOf(node, context);
    default:
      return null;
  }
}

function joined(parts: readonly Literal[], separator = ''): string | null {
  const text = parts.every((part) => typeof part === 'string') ? parts.join(separator) : null;
  return text !== null && text.length <= LONGEST_TEXT ? text : null;
}

/** An object with spread or computed parts becomes a list of its parts. */
function objectOf({ properties }: Ast.ObjectExpression, context: Context): Literal {
  const own: [string, Literal][] = [];
  const others: Literal[] = [];
  for (const property of properties) {
    if (property.type === 'SpreadElement') others.push(evaluate(property, context));
    else {
      const key = keyName(property.key, property.computed) ?? evaluate(property.key, context);
      if (typeof key === 'string') own.push([key, evaluate(property.value, context)]);
      else others.push(null);
    }
  }
  return others.length > 0 ? [Object.fromEntries(own), ...others] : Object.fromEntries(own);
}

function memberOf(object: Literal, name = ''): Literal {
  if (typeof object === 'string') return name === 'pathname' || name === 'href' ? object : null;
  return isRecord(object) && Object.hasOwn(object, name) ? (object[name] ?? null) : null;
}

function resultOf(call: Ast.CallExpression | Ast.NewExpression, context: Context): Literal {
  const { callee } = call;
  const given = call.arguments.map((argument) => evaluate(argument, context));
  const local = callee.type === 'Identifier' ? context.constants.get(callee.name) : undefined;
  if (local?.type === 'FunctionDeclaration' || isFunction(local)) {
    const parameters = new Map(local.params.map((one, at) => [dottedName(one), joined([given[at] ?? null])]));
    const [only] = local.body?.type === 'BlockStatement' ? local.body.body : [local.body];
    return evaluate(only?.type === 'ReturnStatement' ? only.argument : only, { ...context, parameters });
  }
  const name = (callee.type === 'MemberExpression' ? keyName(callee.property) : dottedName(callee)) ?? '';
  const [first = null, second = null] = given;
  if (PASSES_ON.test(name)) return first;
  if (name === 'cwd') return '.';
  if (name === 'dirname') return joined([first, '..'], '/');
  if (name === 'RegExp') return joined([EXPRESSION, first]);
  if (name === 'URL') return joined(second === OWN_FILE ? [OWN_FOLDER, first] : [null], '/');
  if (name === 'assign') return given;
  if (name === 'filter' && callee.type === 'MemberExpression') return evaluate(callee.object, context);
  if (dottedName(callee) === 'require.resolve') {
    return typeof first === 'string' && first.startsWith('.') ? `${OWN_FOLDER}/${first}` : first;
  }
  if (name !== 'resolve' && name !== 'join') return null;
  return given.length > 0 ? pathOf(given) : '.';
}

/** A file in a folder that is not known becomes a glob, beside the gap. */
function pathOf(parts: readonly Literal[]): Literal {
  const start = parts.findLastIndex((part) => typeof part !== 'string' || part.startsWith(OWN_FOLDER));
  const path = joined(parts.slice(Math.max(0, start)), '/');
  const tail = joined(parts.slice(start + 1), '/') ?? '';
  return path ?? (dialectOf(tail) ? [null, `**/${tail.replace(/^(\.*\/)+/, '')}`] : null);
}

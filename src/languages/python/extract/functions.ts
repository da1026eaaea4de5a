import { Step, UNKNOWN_EXPRESSION, Use, type Expression } from '../../../facts/types.js';
import { groupBy } from '../../../support/collections.js';
import { Locals } from '../../shared/locals.js';
import type { Syntax } from '../../shared/syntax.js';
import { visitAnnotation } from './annotations.js';
import { bindingsOf, leadingNames, nodesOfScope, targetsIn, type Binding } from './bindings.js';
import { bindImports } from './imports.js';
import { freeName, withUse, type FunctionScope, type Place } from './place.js';
import { signFunction } from './signatures.js';
import { decoratorName, decoratorsOf, descendants } from './syntax.js';

const PROPERTY = /property$/;
/** Decorators after which a function still gives what its annotation says. */
const KEEPS_RESULT = /(^|\.)(staticmethod|classmethod|abstractmethod|override|final|cache|lru_cache)$/;

/** A `def` or a `lambda`. One inside a function is no symbol, and its code belongs to the symbol around it. */
export function visitFunction(node: Syntax, outer: Place): undefined {
  const { walk } = outer;
  const name = node.field('name');
  const index = name && walk.symbols.get(name);
  const around: Place = { ...outer, owner: index ?? outer.owner };
  visitDecorators(node, around);

  const typeParameters = node.field('type_parameters');
  const signature = withTypeParameters(typeParameters, index === undefined ? around : withUse(around, Use.exposes));
  const locals = new Locals(outer.aroundClass ?? outer.locals);
  for (const { text } of typeParameters?.children.flatMap(leadingNames) ?? []) locals.declare(text, UNKNOWN_EXPRESSION);
  const parameters = visitParameters(node, signature);
  const returns = visitAnnotation(node.field('return_type'), signature);
  if (name && index !== undefined) {
    signFunction(node, index, outer);
    describeResult(node, index, returns, walk.soleDeclarations.has(name), outer);
    if (outer.aroundClass) outer.locals.declare(name.text, ['symbol', index]);
  } else if (name && outer.aroundClass) outer.locals.declare(name.text, UNKNOWN_EXPRESSION);

  const place: Place = { ...around, locals, aroundClass: undefined };
  const body = node.field('body');
  walk.visit(body, { ...place, inFunction: declareLocals(body, parameters, place) });
}

export function visitDecorators(definition: Syntax, place: Place): void {
  const name = definition.field('name')?.text;
  for (const decorator of decoratorsOf(definition)) {
    // `@total.setter` continues the declaration of `total`.
    if (decoratorName(decorator).replace(/\.(setter|getter|deleter)$/, '.') === `${name}.`) continue;
    place.walk.visit(decorator.children[0], place);
  }
}

export function withTypeParameters(list: Syntax | undefined, outer: Place): Place {
  if (!list) return outer;
  const place = { ...outer, locals: new Locals(outer.locals) };
  for (const { text } of list.children.flatMap(leadingNames)) place.locals.declare(text, UNKNOWN_EXPRESSION);
  for (const parameter of list.children) visitAnnotation(parameter, place);
  return place;
}

function describeResult(node: Syntax, index: number, result: Expression, isSole: boolean, { walk }: Place): void {
  if (result[0] === 'unknown') return;
  const decorators = decoratorsOf(node).map(decoratorName);
  const symbol = walk.builder.symbol(index);
  if (decorators.some((name) => PROPERTY.test(name))) symbol.type = result;
  else if (isSole && decorators.every((name) => KEEPS_RESULT.test(name))) symbol.returns = result;
}

/** Returns what each parameter holds. */
function visitParameters(node: Syntax, place: Place): Map<string, Expression> {
  const { inClass, aroundClass, walk } = place;
  const isStatic = decoratorsOf(node).some((decorator) => decoratorName(decorator) === 'staticmethod');
  const isBound = node.type !== 'lambda' && aroundClass !== undefined && !isStatic;
  const parameters = new Map<string, Expression>();
  node.field('parameters')?.children.forEach((parameter, position) => {
    const target =
      parameter.field('name') ?? (parameter.type === 'typed_parameter' ? parameter.children[0] : parameter);
    const annotation = parameter.field('type');
    const annotated = visitAnnotation(annotation, place);
    walk.visit(parameter.field('value'), place);
    // In a class body a plain function may be a helper, such as a decorator, whose first parameter is not the object.
    const isSelf = isBound && position === 0 && !annotation && /^_*(self|cls|mcs|klass|this)$/.test(target?.text ?? '');
    const holds: Expression = isSelf && inClass !== undefined ? ['symbol', inClass, Step.instance] : annotated;
    for (const name of targetsIn(target)) parameters.set(name.text, name === target ? holds : UNKNOWN_EXPRESSION);
  });
  return parameters;
}

/** A name that a function binds anywhere is local all through it. */
function declareLocals(body: Syntax | undefined, parameters: Map<string, Expression>, place: Place): FunctionScope {
  const { locals, walk } = place;
  const nodes = nodesOfScope(body);
  const bindings = groupBy(nodes.flatMap(bindingsOf), ({ at }) => at.text);
  const changedInside = new Set(body?.text.includes('nonlocal') ? namesIn(descendants(body), /^nonlocal/) : []);
  const settled = new Set<string>();
  const outer = new Set<string>();
  for (const [name, holds] of parameters) locals.declare(name, changedInside.has(name) ? UNKNOWN_EXPRESSION : holds);
  for (const [name, all] of bindings) {
    const imported = bindImports(all, place);
    const statement = all.find(isOuter)?.node.type;
    if (statement) outer.add(name);
    if (statement === 'global_statement') locals.declare(name, walk.globals.lookup(name) ?? freeName(name));
    if (statement) continue;
    locals.declare(name, imported);
    if (all.length === 1 && !parameters.has(name) && !changedInside.has(name)) settled.add(name);
  }
  return { settled, outer, returned: new Set(namesIn(nodes, /^(return_statement|yield)$/)) };
}

function isOuter({ kind }: Binding): boolean {
  return kind === 'outer';
}

function namesIn(nodes: readonly Syntax[], statement: RegExp): string[] {
  const inside = nodes.filter(({ type }) => statement.test(type)).flatMap((node) => descendants(node));
  return inside.filter(({ type }) => type === 'identifier').map(({ text }) => text);
}

import type { Parameter, Signature } from '../../../facts/signatures.js';
import type { Syntax } from '../../shared/syntax.js';
import { bindingsOf, nodesOfScope, targetsIn } from './bindings.js';
import { freeName, originOf, type Place } from './place.js';
import { decoratorName, decoratorsOf, dottedText, keywordArgument } from './syntax.js';

/** Decorators after which a function or class still takes the arguments that it declares. */
const KEEPS_PARAMETERS =
  /^(staticmethod|classmethod|abc\.abstractmethod|typing\.(override|final|no_type_check)|functools\.(cache|lru_cache|total_ordering)|contextlib\.(async)?contextmanager)$/;
const DATACLASS = 'dataclasses.dataclass';
/** The runtime passes these their class, although no decorator says so. */
const BOUND_OTHERWISE = /^__(new|init_subclass|class_getitem)__$/;
/** Calling an enumeration looks a member up. */
const ENUMERATION = /(Enum|Flag|Choices)$/;
const ANYTHING: Signature = { parameters: [], takesAnything: true };

function originOfName(dotted: string, place: Place): string {
  const [first = '', ...rest] = dotted.split('.');
  return originOf(place, [...(place.locals.lookup(first) ?? freeName(first)), ...rest]);
}

function decoratorOrigins(definition: Syntax, place: Place): string[] {
  return decoratorsOf(definition).map((decorator) => originOfName(decoratorName(decorator), place));
}

/** `place` is where the definition stands. */
export function signFunction(node: Syntax, index: number, place: Place): void {
  const { builder } = place.walk;
  const symbol = builder.symbol(index);
  const decorators = decoratorOrigins(node, place);
  if (decorators.includes('typing.overload')) return;
  const parameters = parametersOf(node);
  const holder = place.aroundClass && place.inClass !== undefined ? builder.symbol(place.inClass) : undefined;
  const isBound = holder !== undefined && !decorators.includes('staticmethod');
  const lacksReceiver = isBound && (parameters[0]?.rest ?? parameters[0]?.by === 'name');
  const isWrapped = decorators.some((origin) => !KEEPS_PARAMETERS.test(origin));
  const isUnsure = isWrapped || lacksReceiver || symbol.open === true || BOUND_OTHERWISE.test(symbol.name);
  builder.sign(index, {
    parameters: parameters.slice(isBound ? 1 : 0),
    returns: spell(node.field('return_type')),
    replaceable: true,
    ...(holder && { hides: true }),
    ...(isBound && !decorators.includes('classmethod') && { hasReceiver: true }),
    ...((decorators.includes('abc.abstractmethod') || holder?.kind === 'interface') && { abstract: true }),
    ...(isUnsure && { takesAnything: true }),
  });
}

function spell(type: Syntax | undefined): string | undefined {
  return type && dottedText(type).replace(/['"]|,(?=\])/g, '');
}

function parametersOf(node: Syntax): Parameter[] {
  const list = node.field('parameters')?.children ?? [];
  const slash = list.findIndex(({ type }) => type === 'positional_separator');
  let isAfterStar = false;
  return list.flatMap((parameter, position): Parameter[] => {
    const target =
      parameter.field('name') ?? (parameter.type === 'typed_parameter' ? parameter.children[0] : parameter);
    const name = targetsIn(target)[0]?.text;
    isAfterStar ||= target?.type === 'keyword_separator' || target?.type === 'list_splat_pattern';
    if (name === undefined) return [];
    if (target?.type === 'list_splat_pattern') return [{ name, rest: true }];
    if (target?.type === 'dictionary_splat_pattern') return [{ name, rest: true, by: 'name' }];
    const by = isAfterStar ? 'name' : position < slash ? undefined : 'either';
    return [{ name, type: spell(parameter.field('type')), optional: parameter.field('value') && true, by }];
  });
}

/** Records how a class is called, where neither its `__init__` nor its base tells. */
export function signClass(node: Syntax, index: number, hasMetaclass: boolean, place: Place): void {
  const { builder } = place.walk;
  const { bases = [], open } = builder.symbol(index);
  const decorators = decoratorOrigins(node, place);
  const bindings = nodesOfScope(node.field('body')).flatMap(bindingsOf);
  const constructors = bindings.filter(({ at }) => at.text === '__init__');
  const isUnsure =
    hasMetaclass ||
    (open === true && !place.walk.soleDeclarations.has(node.field('name') ?? node)) ||
    bindings.some(({ at }) => at.text === '__new__') ||
    constructors.some(({ kind }) => kind !== 'definition') ||
    decorators.some((origin) => origin !== DATACLASS && !KEEPS_PARAMETERS.test(origin)) ||
    node.field('superclasses')?.children.some(({ text }) => ENUMERATION.test(text));
  if (isUnsure) return builder.sign(index, ANYTHING);
  if (constructors.length > 0) return;
  const isTuple = bases.some((base) => originOf(place, base) === 'typing.NamedTuple');
  if (isTuple || decorators.includes(DATACLASS)) {
    const parameters = isTuple || bases.length === 0 ? fieldsOf(node) : undefined;
    builder.sign(index, parameters ? { parameters } : ANYTHING);
  } else if (bases.length === 0) builder.sign(index, { parameters: [] });
}

/** The parameters that a record's fields make. Undefined where an option or a condition has a say. */
function fieldsOf(node: Syntax): Parameter[] | undefined {
  const statements = node.field('body')?.children ?? [];
  const options = decoratorsOf(node)
    .map(({ text }) => text)
    .join();
  if (/\binit\s*=/.test(options) || statements.some(({ type }) => /^(if|try)_statement$/.test(type))) return undefined;
  const assignments = statements.flatMap((statement) =>
    statement.type === 'expression_statement' ? statement.ofType('assignment') : [],
  );
  const fields = assignments.filter((one) => one.field('type') && !/\bClassVar\b/.test(one.field('type')?.text ?? ''));
  if (fields.some(({ text }) => /\bKW_ONLY\b|\b(init|kw_only)\s*=/.test(text))) return undefined;
  return fields.map((field) => ({
    name: field.field('left')?.text ?? '',
    type: spell(field.field('type')),
    optional: hasDefault(field.field('right')) || undefined,
    by: /\bkw_only\s*=\s*True/.test(options) ? 'name' : 'either',
  }));
}

function hasDefault(value: Syntax | undefined): boolean {
  if (!/^(dataclasses\.)?field$/.test(dottedText(value?.field('function')))) return value !== undefined;
  const list = value?.field('arguments');
  return (
    (keywordArgument(list, 'default') ??
      keywordArgument(list, 'default_factory') ??
      list?.child('dictionary_splat')) !== undefined
  );
}

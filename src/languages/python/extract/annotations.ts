import { extend } from '../../../facts/expressions.js';
import { Step, UNKNOWN_EXPRESSION, Use, type Expression } from '../../../facts/types.js';
import type { Syntax } from '../../shared/syntax.js';
import { originOf, withUse, type Place } from './place.js';
import { useDottedName, useMember } from './references.js';
import { lastName, literalText, unwrapped } from './syntax.js';

/** Generics that stand for their first argument. */
const WRAPPERS = /^(type|typing\.(Type|Optional|Final|ClassVar|Annotated|Required|NotRequired|Awaitable))$/;
const COLLECTIONS =
  /^(list|set|frozenset|(typing|collections\.abc)\.(List|Set|FrozenSet|(Mutable)?Sequence|Collection|(Async)?(Iterable|Iterator|Generator)))$/;
const DOTTED_NAME = /[\p{ID_Start}_][\p{ID_Continue}]*(\.[\p{ID_Start}_][\p{ID_Continue}]*)*/gu;

/** Records the names in an annotation, and returns what a value so annotated holds. */
export function visitAnnotation(given: Syntax | undefined, place: Place): Expression {
  if (!given) return UNKNOWN_EXPRESSION;
  const node = unwrapped(given);
  const quoted = literalText(node);
  if (quoted !== undefined) return visitQuoted(quoted, node, place);
  switch (node.type) {
    case 'generic_type':
      return visitGeneric(node.children[0], node.child('type_parameter')?.children ?? [], place);
    case 'subscript':
      return visitGeneric(node.field('value'), node.fields('subscript'), place);
    case 'union_type':
    case 'binary_operator':
    case 'list':
    case 'tuple':
    case 'constrained_type':
      return visitUnion(node.children, place, /^(union|binary)/.test(node.type));
    case 'member_type':
      return useMember(visitAnnotation(node.children[0], place), node.children[1]?.text ?? '', node, place);
    default:
      return instanceOf(place.walk.visit(node, place), place);
  }
}

function instanceOf(type: Expression, place: Place): Expression {
  const { inClass } = place;
  const isSelf = inClass !== undefined && originOf(place, type) === 'typing.Self';
  return extend(isSelf ? ['symbol', inClass] : type, Step.instance);
}

function visitUnion(parts: readonly Syntax[], place: Place, isUnion = true): Expression {
  const types = parts.filter((part) => part.role !== 'operator' && unwrapped(part).type !== 'none');
  const [only, another] = types.map((type) => visitAnnotation(type, place));
  return isUnion && only && !another ? only : UNKNOWN_EXPRESSION;
}

function visitGeneric(name: Syntax | undefined, parameters: readonly Syntax[], place: Place): Expression {
  const generic = place.walk.visit(name, place);
  const origin = originOf(place, generic);
  if (origin === 'typing.Union') return visitUnion(parameters, place);
  const spelled = origin || lastName(name);
  const isValue = (index: number): boolean =>
    spelled.endsWith('Literal') || (spelled.endsWith('Annotated') && index > 0);
  const [first = UNKNOWN_EXPRESSION] = parameters.map((parameter, index) =>
    isValue(index) ? place.walk.visit(parameter, place) : visitAnnotation(parameter, place),
  );
  if (WRAPPERS.test(origin)) return first;
  return COLLECTIONS.test(origin) ? extend(first, Step.listOf) : extend(generic, Step.instance);
}

function visitQuoted(text: string, at: Syntax, place: Place): Expression {
  const code = text.replace(/'[^']*'|"[^"]*"/g, '');
  const isProse = /\w\s+\w/.test(code);
  const names = code.match(DOTTED_NAME) ?? [];
  const types = names.map((name) => useDottedName(name.split('.'), at, isProse ? withUse(place, Use.optional) : place));
  const [only] = types;
  const isPlain = code.replace(/\s*\|\s*None$/, '') === names[0];
  return only && isPlain ? instanceOf(only, place) : UNKNOWN_EXPRESSION;
}

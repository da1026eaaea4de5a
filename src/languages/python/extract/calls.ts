import { extend } from '../../../facts/expressions.js';
import { Step, UNKNOWN_EXPRESSION, Use, type Expression } from '../../../facts/types.js';
import type { Syntax } from '../../shared/syntax.js';
import { HANDED_OVER, OWN_MODULE } from '../details.js';
import { visitAnnotation } from './annotations.js';
import { visitLoad } from './loads.js';
import { freeName, originOf, type Place } from './place.js';
import { useAnyMember, useMember } from './references.js';
import { keywordArgument, literalStart, literalText, positionalArguments } from './syntax.js';

/** These replace the one member that they name, and use no other. */
const PATCHES_MEMBER = /(^|\.)(patch\.object|monkeypatch\.(set|del)attr)$/;

export function visitCall(node: Syntax, place: Place, use: number): Expression {
  const { visit } = place.walk;
  const callee = visit(node.field('function'), place, Use.call);
  const origin = originOf(place, callee);
  const [first, ...rest] = positionalArguments(node);
  if (/^(get|has|set|del)attr$/.test(origin) && first) return visitReflection(origin, first, rest, place);
  if (first && literalText(rest[0]) !== undefined && PATCHES_MEMBER.test(node.field('function')?.text ?? '')) {
    for (const argument of node.field('arguments')?.ofType('keyword_argument') ?? []) visit(argument, place);
    return visitReflection('getattr', first, rest, place);
  }
  if (origin === 'typing.cast' && first && rest.length > 0) {
    for (const argument of rest) visit(argument, place);
    return visitAnnotation(first, place);
  }
  const list = node.field('arguments');
  if (list?.type !== 'argument_list') visit(list, place);
  else for (const argument of list.children) handOver(visit(argument, place), callee, argument, place);
  if (origin === 'importlib.import_module' || origin === '__import__') {
    return visitLoad(node, place, use, origin === '__import__');
  }
  if (origin === 'typing.TypeVar')
    for (const bound of [keywordArgument(list, 'bound'), ...rest]) visitAnnotation(bound, place);
  const seesGlobals = /^(locals|vars|exec)$/.test(origin) && !place.inFunction && (origin === 'exec' || !first);
  if (origin === 'globals' || seesGlobals) exposeModule(node, place);
  return extend(callee, Step.call);
}

/** Outside code that is given an object may call any of its methods. Only the layout knows what is outside. */
function handOver(value: Expression, callee: Expression, at: Syntax, place: Place): void {
  const { builder, details } = place.walk;
  const [root, index, ...steps] = value;
  if (steps.at(-1) === Step.call) steps.pop();
  const name = steps.at(-1) ?? (root === 'symbol' ? builder.symbol(index).name : '');
  if (!/^_?[A-Z].*[a-z]/.test(name) || root === 'unknown' || callee[0] === 'unknown' || callee[0] === 'name') return;
  const position = details.handedOver.push({ type: [root, index, ...steps], callee }) - 1;
  useAnyMember(freeName(`${HANDED_OVER}${position}`), at, place);
}

/** The module's names are handed over as a whole, so that any may be read and more may be added. */
export function exposeModule(at: Syntax, place: Place): void {
  place.walk.builder.facts.openExports = true;
  useAnyMember(freeName(OWN_MODULE), at, place);
}

function visitReflection(action: string, object: Syntax, [name, ...rest]: Syntax[], place: Place): Expression {
  const { visit, details } = place.walk;
  const receiver = visit(object, place, Use.through);
  const use = Use.optional | (action === 'setattr' ? Use.write : 0);
  const text = literalText(name);
  for (const argument of text === undefined ? [name, ...rest] : rest) visit(argument, place);
  if (text !== undefined) {
    if (/^\w+$/.test(text)) useMember(receiver, text, object, place, use);
    return UNKNOWN_EXPRESSION;
  }
  useAnyMember(receiver, object, place, use);
  if (literalStart(name).length > 1) details.memberPrefixes.push(literalStart(name));
  return UNKNOWN_EXPRESSION;
}

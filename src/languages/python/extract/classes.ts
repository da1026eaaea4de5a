import { UNKNOWN_EXPRESSION, Use, type Expression } from '../../../facts/types.js';
import { groupBy } from '../../../support/collections.js';
import { Locals } from '../../shared/locals.js';
import type { Syntax } from '../../shared/syntax.js';
import { CONVENTIONS } from '../conventions.js';
import { visitAnnotation } from './annotations.js';
import { addField } from './assignments.js';
import { bindingsOf, nodesOfScope } from './bindings.js';
import { declareSymbol } from './declarations.js';
import { visitDecorators, withTypeParameters } from './functions.js';
import { bindImports } from './imports.js';
import { originOf, refer, withUse, type Place, type Walk } from './place.js';
import { useAnyMember } from './references.js';
import { signClass } from './signatures.js';
import { keywordArgument } from './syntax.js';

const PROTOCOL = 'typing.Protocol';
/** Bases that neither add members nor call any. */
const EMPTY_BASES = new Set(['object', 'abc.ABC', 'typing.Generic', PROTOCOL]);

interface Heritage {
  bases: Expression[];
  isProtocol: boolean;
  hasMetaclass: boolean;
  isRecorded: boolean;
}

export function visitClass(node: Syntax, outer: Place): undefined {
  const { walk } = outer;
  const name = node.field('name');
  const index = name && walk.symbols.get(name);
  const around: Place = { ...outer, owner: index ?? outer.owner };
  visitDecorators(node, around);
  const typeParameters = node.field('type_parameters');
  const heritage = visitBases(node, withUse(withTypeParameters(typeParameters, around), Use.exposes));
  const { locals } = withTypeParameters(typeParameters, { ...around, locals: outer.aroundClass ?? outer.locals });
  const place: Place = { ...around, locals: new Locals(locals), aroundClass: locals, inClass: index };
  const members = declareMembers(node, place);
  if (index !== undefined) describeClass(index, heritage, members, walk);
  // The graph does not know a local class, whose other bases may call the methods of this one.
  else if (heritage.bases.length > 1) for (const base of heritage.bases) useAnyMember(base, node, around);
  if (index !== undefined && !heritage.isProtocol) signClass(node, index, heritage.hasMetaclass, outer);
  walk.visit(node.field('body'), place);
  if (name && outer.aroundClass)
    outer.locals.declare(name.text, index === undefined ? UNKNOWN_EXPRESSION : ['symbol', index]);
}

function visitBases(node: Syntax, place: Place): Heritage {
  const { visit } = place.walk;
  const list = node.field('superclasses');
  const metaclass = keywordArgument(list, 'metaclass');
  const bases = (list?.children ?? []).flatMap((base) => {
    const isGeneric = base.type === 'subscript';
    if (isGeneric) visitAnnotation(base, place);
    const value = visit(isGeneric ? base.field('value') : base, place);
    return base.type === 'keyword_argument' ? [] : [value];
  });
  return {
    bases: bases.filter((base) => !EMPTY_BASES.has(originOf(place, base))),
    isProtocol: bases.some((base) => originOf(place, base) === PROTOCOL),
    hasMetaclass: metaclass !== undefined && originOf(place, visit(metaclass, place)) !== 'abc.ABCMeta',
    isRecorded: CONVENTIONS.registeringKeywords.some((name) => keywordArgument(list, name)?.type === 'true'),
  };
}

/** Returns the members that are symbols. Other names enter the class's scope as its body runs. */
function declareMembers(node: Syntax, place: Place): number[] {
  const { walk, inClass, locals } = place;
  const bindings = groupBy(nodesOfScope(node.field('body')).flatMap(bindingsOf), ({ at }) => at.text);
  return [...bindings].flatMap(([name, all]) => {
    const index = inClass === undefined ? undefined : declareSymbol(all, inClass, walk);
    if (all.some(({ kind }) => kind === 'import')) {
      // The import becomes a member, which anyone may use.
      const imported = bindImports(all, place);
      locals.declare(name, imported);
      refer(place, node, imported, Use.exposes);
      addField(name, undefined, place);
    }
    // An annotation may name an inner class before its definition, unless that would hide another name.
    const isClass = all.some((one) => one.node.type === 'class_definition');
    if (isClass && index !== undefined && !locals.lookup(name)) locals.declare(name, ['symbol', index]);
    return index ?? [];
  });
}

function describeClass(index: number, heritage: Heritage, members: readonly number[], walk: Walk): void {
  const { builder, details } = walk;
  const symbol = builder.symbol(index);
  const has = (name: string): boolean => members.some((member) => builder.symbol(member).name === name);
  if (heritage.bases.length > 0) symbol.bases = [...(symbol.bases ?? []), ...heritage.bases];
  if (heritage.isRecorded) symbol.implicit = true;
  if (heritage.isProtocol) symbol.kind = 'interface';
  if (heritage.hasMetaclass || has('__getattr__') || has('__getattribute__')) symbol.open = true;
  if (heritage.hasMetaclass || has('__init_subclass__')) details.registries.push(['symbol', index]);
  for (const member of members.map((one) => builder.symbol(one))) {
    if (heritage.isProtocol) member.implicit = true;
    // A base, metaclass or decorator may read an inner class as its options.
    const mayBeOptions = member.kind === 'class' && (symbol.bases ?? symbol.open ?? symbol.decorators) !== undefined;
    if (mayBeOptions) Object.assign(member, { implicit: true, open: true });
  }
}

/** A field has the type that it is annotated with, or else the one that all its values share. */
export function settleFields({ builder, fields }: Walk): void {
  for (const [index, byName] of fields) {
    builder.symbol(index).fields = [...byName].map(([name, values]) => {
      const agreed = new Set(values.map(({ holds }) => holds.join(' '))).size === 1 ? values[0] : undefined;
      return [name, (values.find(({ isDeclared }) => isDeclared) ?? agreed)?.holds ?? UNKNOWN_EXPRESSION];
    });
  }
}

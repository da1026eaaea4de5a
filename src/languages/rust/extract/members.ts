import { extend } from '../../../facts/expressions.js';
import { Step, Use } from '../../../facts/types.js';
import type { Syntax } from '../../shared/syntax.js';
import type { ImplFacts, Path } from '../details.js';
import { attributed, decoratorsIn, walkAttributes, type Attributes } from './attributes.js';
import { declareItem, type Membership } from './declarations.js';
import { invocationIn } from './macros.js';
import { expressionOf, nameIn, pathOf, refer } from './paths.js';
import { inheriting, ownedBy, ownerOfLooseCode, type Place } from './place.js';
import { walkItem } from './signatures.js';
import { declareGenerics, valueOfType } from './types.js';
import { walk } from './walk.js';

export function declareTraitMembers(trait: Syntax, index: number, place: Place): void {
  const { builder, later } = place.file;
  const enter = (inner: Place): void => {
    declareGenerics(trait, inner);
    inner.self = ['symbol', index, Step.instance];
  };
  const membership: Membership = { traits: { parent: index, private: undefined }, header: [], enter };
  const body = trait.field('body') ?? trait;
  for (const attribute of body.ofType('attribute_item')) builder.leaveOut(attribute);
  for (const [member, attributes] of attributed(body)) {
    declareItem(member, attributes, inheriting(place, attributes), membership);
    if (!invocationIn(member)) continue;
    builder.symbol(index).open = true;
    later.push(() => walk(member, ownedBy(index, place)));
  }
}

/** The path of the type that an `impl` is for, through references and `dyn`. */
export function implementingPath(type: Syntax | undefined): Path | undefined {
  if (type?.type === 'reference_type') return implementingPath(type.field('type'));
  if (type?.type === 'dynamic_type') return implementingPath(type.field('trait'));
  return type?.type === 'bounded_type' ? implementingPath(type.children[0]) : pathOf(type);
}

export function declareImpl(impl: Syntax, attributes: Attributes, outer: Place): void {
  const { details, later } = outer.file;
  const [type, trait, body] = [impl.field('type'), pathOf(impl.field('trait')), impl.field('body')];
  const path = implementingPath(type) ?? [];
  const qualifier = path.at(-1) ?? type?.text.replace(/\s+/g, '') ?? '';
  const isBlanket = impl.field('type_parameters')?.children.some((one) => one.field('name')?.text === path[0]);
  const facts: ImplFacts = { module: outer.module.symbol, type: isBlanket ? [] : path, trait, members: [] };
  const place: Place = { ...outer, wrappers: [...(outer.wrappers ?? []), ...decoratorsIn(attributes)] };
  const enter = (inner: Place): void => {
    declareGenerics(impl, inner);
    inner.self = valueOfType(type, inner);
  };
  const walkHeader = (owner: number): Place => {
    const inner = ownedBy(owner, place);
    enter(inner);
    walkAttributes(attributes, inner);
    walkItem(impl, inner, 0);
    walk(impl.field('trait')?.field('type_arguments'), inner, Use.exposes);
    return inner;
  };
  const membership: Membership = {
    traits: { qualifier, ...(trait && { private: undefined, implicit: true }) },
    header: impl.children.filter((part) => part !== body),
    enter,
  };
  const invocations = body?.children.filter(invocationIn) ?? [];
  for (const [member, own] of body ? attributed(body) : []) {
    const index = declareItem(member, own, inheriting(place, own), membership);
    if (index === undefined) continue;
    const name = nameIn(member.field('name') ?? member);
    facts.members.push(index);
    if (trait && name === 'Target') facts.target = implementingPath(member.field('type')) ?? [];
    later.push(() => {
      const inner = walkHeader(index);
      if (trait) refer(member, extend(expressionOf(trait, 'type', inner), name), inner);
    });
  }
  details.impls.push(facts);
  if (invocations.length > 0 || place.wrappers?.length) details.unseenImpls.push(qualifier);
  if (facts.members.length > 0 && invocations.length === 0) return;
  later.push(() => {
    const own = place.module.items.find(({ name, spaces }) => name === path.join() && spaces.includes('type'));
    const inner = walkHeader(own && !place.test ? own.symbol : ownerOfLooseCode(impl, qualifier, place));
    for (const invocation of invocations) walk(invocation, inner);
  });
}

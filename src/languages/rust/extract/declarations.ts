import { Step, Use, type Expression, type SymbolFact, type SymbolKind } from '../../../facts/types.js';
import type { Part } from '../../shared/digest.js';
import type { Syntax } from '../../shared/syntax.js';
import { CONVENTIONS } from '../conventions.js';
import type { Space } from '../details.js';
import {
  argumentsOf,
  decoratorsIn,
  hasAttribute,
  visibilityOf,
  walkAttributes,
  type Attributes,
} from './attributes.js';
import { signatureOf } from './parameters.js';
import { fieldStep, nameIn } from './paths.js';
import { ownedBy, type Place } from './place.js';
import { walkMacroRules } from './rules.js';
import { walkItem } from './signatures.js';
import { declareGenerics, tellingBounds, valueOfType } from './types.js';

const ITEMS = new Map<string, [SymbolKind, Space]>([
  ['function_item', ['function', 'value']],
  ['function_signature_item', ['function', 'value']],
  ['const_item', ['variable', 'value']],
  ['static_item', ['variable', 'value']],
  ['struct_item', ['class', 'type']],
  ['enum_item', ['class', 'type']],
  ['union_item', ['class', 'type']],
  ['trait_item', ['interface', 'type']],
  ['type_item', ['type', 'type']],
  ['associated_type', ['type', 'type']],
  ['macro_definition', ['function', 'macro']],
]);

/** The spaces in which an item's name stands; none for a node that is no such item. */
export function spacesOf(item: Syntax): Space[] {
  const space = ITEMS.get(item.type)?.[1];
  if (item.type === 'struct_item' && !item.child('field_declaration_list')) return ['type', 'value'];
  return space ? [space] : [];
}

/** What being in a trait or an `impl` makes of an item. */
export interface Membership {
  traits: Partial<Pick<SymbolFact, 'qualifier' | 'private' | 'implicit' | 'parent'>>;
  /** Parts of its signature that stand outside it. */
  header: Part[];
  /** Gives the member's place its `Self` and the type parameters around it. */
  enter(place: Place): void;
}

/** Declares an item, and walks it once all items are declared. Undefined for a node that is no item. */
export function declareItem(
  item: Syntax,
  attributes: Attributes,
  outer: Place,
  membership?: Membership,
): number | undefined {
  const [at, kind] = [item.field('name'), ITEMS.get(item.type)?.[0]];
  if (!at || !kind) return undefined;
  const { builder, later } = outer.file;
  const name = nameIn(at);
  const placeOf = (owner: number): Place => {
    const place = ownedBy(owner, outer);
    membership?.enter(place);
    declareGenerics(item, place);
    return place;
  };
  const isBody = ({ role, type }: Syntax): boolean => role === 'body' || role === 'value' || type === 'macro_rule';
  const decorators = [...(outer.wrappers ?? []), ...decoratorsIn(attributes)];
  const isMeant = outer.allowsDeadCode || name.startsWith('_') || item.type === 'associated_type';
  const index = builder.declare({
    node: item,
    at,
    name,
    // An associated constant is reached through types that Gate may not know, just as a method is.
    kind: membership && kind !== 'type' ? 'method' : kind,
    parent: outer.module.symbol,
    signature: [
      item.type,
      ...(membership?.header ?? []),
      ...item.children.filter((part) => part !== at && !isBody(part)),
    ],
    body: [...attributes.nodes, ...item.children.filter(isBody)],
    decorators: decorators.length > 0 ? decorators : undefined,
    private: visibilityOf(item) !== 'public' || undefined,
    internal: argumentsOf(attributes, 'doc').includes('hidden') || undefined,
    test: outer.test,
    ...typesOf(item, placeOf(outer.module.symbol)),
    ...membership?.traits,
    overridable: (membership && CONVENTIONS.calledByName.has(name)) || undefined,
    implicit: (!outer.test && (isMeant || membership?.traits.implicit)) || undefined,
  });
  const signature = signatureOf(item, decorators);
  if (signature) builder.sign(index, signature);
  later.push(() => {
    const place = placeOf(index);
    if (kind === 'class' || kind === 'interface') place.self = ['symbol', index, Step.instance];
    walkAttributes(attributes, place);
    if (item.type !== 'macro_definition') walkItem(item, place, Use.exposes);
    else walkMacroRules(item, place, hasAttribute(attributes, 'macro_export') ? 'exported' : 'crate');
  });
  return index;
}

function typesOf(item: Syntax, place: Place): Pick<SymbolFact, 'type' | 'returns' | 'bases' | 'fields'> {
  const known = (node: Syntax | undefined): Expression | undefined => {
    const value = valueOfType(node, place);
    return value[0] === 'unknown' ? undefined : value;
  };
  switch (item.type) {
    case 'const_item':
    case 'static_item':
      return { type: known(item.field('type')) };
    case 'type_item':
      return { bases: [valueOfType(item.field('type'), place)] };
    case 'trait_item':
      return { bases: tellingBounds(item.field('bounds')?.children ?? []).map((bound) => valueOfType(bound, place)) };
    case 'enum_item': {
      const own = valueOfType(item.field('name'), place);
      const variants = item.field('body')?.children.flatMap((variant) => variant.fields('name')) ?? [];
      return { fields: variants.map((variant) => [nameIn(variant), own]) };
    }
    case 'struct_item':
      return { fields: fieldsOf(item.field('body'), place) };
    default:
      return { returns: known(item.field('return_type')) };
  }
}

function fieldsOf(body: Syntax | undefined, place: Place): [string, Expression][] {
  const named = (body?.ofType('field_declaration') ?? []).map((field) => ({
    name: nameIn(field.field('name') ?? field),
    type: field.field('type'),
  }));
  const numbered = (body?.fields('type') ?? []).map((type, index) => ({ name: String(index), type }));
  return [...named, ...numbered]
    .map(({ name, type }): [string, Expression] => [fieldStep(name), valueOfType(type, place)])
    .filter(([, value]) => value[0] !== 'unknown');
}

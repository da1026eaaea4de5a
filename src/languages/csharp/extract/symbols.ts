import type { SymbolFact } from '../../../facts/types.js';
import type { Syntax } from '../../shared/syntax.js';
import { ATTRIBUTE_SUFFIX } from '../details.js';
import { visit } from './code.js';
import { inside, modifiersOf, nameOf, partsOf, type Place } from './place.js';
import { setAsideIn } from './set-aside.js';

const BODIES = new Set(['body', 'accessors', 'value']);
const NOT_SIGNATURE = new Set(['attribute_list', 'constructor_initializer', 'extension_body']);

type Traits = Pick<SymbolFact, 'name' | 'kind' | 'implicit' | 'private'>;

/** Declares a type or a member, walks its attributes, and returns the place inside it. */
export function declare(place: Place, node: Syntax, traits: Traits, at = node.field('name') ?? node): Place {
  const { file } = place;
  const attributes = attributesOf(node);
  const parts = node.children.filter(({ role }) => role !== 'name');
  const isBody = ({ role, type }: Syntax): boolean => BODIES.has(role ?? '') || NOT_SIGNATURE.has(type);
  const ownBranches = setAsideIn(file, { start: node.start, end: node.child('declaration_list')?.start ?? node.end });
  const owner = file.builder.declare({
    ...traits,
    parent: place.owner,
    decorators: attributes.length > 0 ? attributes.map(decoratorName) : undefined,
    node,
    at,
    signature: [node.type, ...parts.filter((part) => !isBody(part))],
    body: [...parts.filter(isBody), ...ownBranches.map(({ text }) => text.replace(/\s/g, ''))],
  });
  for (const branch of setAsideIn(file, node)) branch.owner = owner;
  if (modifiersOf(node).includes('internal')) file.details.internals.push(owner);
  const within = { ...inside(place, node), owner };
  for (const attribute of attributes) visit(within, attribute);
  return within;
}

function attributesOf(node: Syntax): Syntax[] {
  return node.ofType('attribute_list').flatMap((list) => list.ofType('attribute'));
}

export function attributeNamesOf(node: Syntax): string[] {
  return attributesOf(node).map(decoratorName);
}

export function decoratorName(attribute: Syntax): string {
  const name = nameOf(partsOf(attribute.field('name')).at(-1));
  return name.endsWith(ATTRIBUTE_SUFFIX) ? name.slice(0, -ATTRIBUTE_SUFFIX.length) : name;
}

/** Whether code outside the assembly cannot get at a member. */
export function isHidden({ file, owner }: Place, member: Syntax): boolean {
  const modifiers = modifiersOf(member);
  if (modifiers.includes('private')) return true;
  if (modifiers.includes('public') || modifiers.includes('protected')) return false;
  const isInContract = file.builder.symbol(owner).kind === 'interface' || member.child('explicit_interface_specifier');
  return !isInContract;
}

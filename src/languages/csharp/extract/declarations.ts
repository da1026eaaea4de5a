import { extend } from '../../../facts/expressions.js';
import { Step, TOP_LEVEL, UNKNOWN_EXPRESSION, Use, type Expression, type SymbolKind } from '../../../facts/types.js';
import type { Syntax } from '../../shared/syntax.js';
import { CONVENTIONS } from '../conventions.js';
import { nameBeside, OTHER_PARTS } from '../details.js';
import { useParameters } from './bindings.js';
import { visit } from './code.js';
import { addFields, walkMember, walkSignature } from './members.js';
import { dottedNameOf, modifiersOf, nameOf, partsOf, typeParametersOf, type Place } from './place.js';
import { unwrittenConstructorsOf } from './signatures.js';
import { declare, isHidden } from './symbols.js';
import { useConstraints, useType } from './types.js';

const KINDS = new Map<string, SymbolKind>([
  ['class_declaration', 'class'],
  ['struct_declaration', 'class'],
  ['record_declaration', 'class'],
  ['interface_declaration', 'interface'],
  ['enum_declaration', 'enum'],
  ['delegate_declaration', 'type'],
]);
const PROTOCOLS = new Set(CONVENTIONS.protocols);

/** Walks the declaration of a type. False for any other node. */
export function walkType(outer: Place, node: Syntax): boolean {
  const kind = KINDS.get(node.type);
  if (!kind) return false;
  const { builder, details } = outer.file;
  const isPrivate = outer.owner !== TOP_LEVEL && isHidden(outer, node);
  const within = declare(outer, node, { name: nameOf(node.field('name')), kind, private: isPrivate || undefined });
  const { owner } = within;
  const modifiers = modifiersOf(node);
  const partial = modifiers.includes('partial');
  const baseList = node.child('base_list')?.children ?? [];
  const baseNames = baseList.flatMap((base) => (base.type === 'argument_list' ? [] : (base.field('type') ?? base)));
  details.types.push({
    index: owner,
    block: outer.block,
    arity: typeParametersOf(node).length,
    access: (['public', 'internal', 'file'] as const).find((access) => modifiers.includes(access)) ?? 'unstated',
    partial,
    bases: baseNames.map(dottedNameOf),
  });
  for (const signature of kind === 'class' ? unwrittenConstructorsOf(node) : []) builder.sign(owner, signature);

  const bases = baseNames.flatMap((base) => {
    const type = useType(within, base, Use.exposes);
    return PROTOCOLS.has(nameOf(partsOf(base).at(-1))) ? [] : [seenFromOutside(outer, owner, type)];
  });
  const otherParts: Expression[] = partial ? [['type', TOP_LEVEL, nameBeside(owner, OTHER_PARTS)]] : [];
  const symbol = builder.symbol(owner);
  if (bases.length > 0 || partial) symbol.bases = [...(symbol.bases ?? []), ...bases, ...otherParts];

  const place = { ...within, self: extend(['symbol', owner], Step.instance), base: bases[0] ?? UNKNOWN_EXPRESSION };
  if (kind === 'type') walkSignature(place, node);
  else walkHeader(place, node, baseList);
  for (const member of node.field('body')?.children ?? []) if (!walkType(place, member)) walkMember(place, member);
  return true;
}

/** The parameters of a primary constructor are seen in every part of the type, like fields. */
function walkHeader(place: Place, node: Syntax, baseList: readonly Syntax[]): void {
  useConstraints(place, node, Use.exposes);
  addFields(place, useParameters(place, node.child('parameter_list'), visit, Use.exposes));
  for (const base of baseList) visit(place, base.type === 'argument_list' ? base : base.child('argument_list'));
}

function seenFromOutside({ owner: parent }: Place, type: number, base: Expression): Expression {
  const [root, , name = '', ...steps] = base;
  if (root !== 'type') return base;
  return ['type', parent, parent === TOP_LEVEL ? nameBeside(type, name) : name, ...steps];
}

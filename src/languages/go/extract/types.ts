import { Step, TOP_LEVEL, UNKNOWN_EXPRESSION, type Expression, type SymbolFact } from '../../../facts/types.js';
import type { Syntax } from '../../shared/syntax.js';
import { BASIC_TYPE, isExported } from '../details.js';
import { declareFunction, namedTypeIn } from './functions.js';
import { instanceOf, known, listed, type Place } from './place.js';
import { declareTypeParameters } from './signatures.js';

type Members = Pick<SymbolFact, 'bases' | 'fields' | 'returns' | 'type'>;

const NAMED_TYPES = new Set(['type_identifier', 'qualified_type', 'generic_type', 'parenthesized_type']);

export function declareType(node: Syntax, file: Place): void {
  const { builder } = file.walk;
  const [at, type] = [node.field('name'), node.field('type')];
  if (!at || !type) return;
  if (at.text === '_') return void file.block().visit(node);
  const isAlias = node.type === 'type_alias' && type.type !== 'struct_type';
  const index = builder.declare({
    node,
    at,
    name: at.text,
    kind: type.type === 'interface_type' ? 'interface' : isAlias ? 'type' : 'class',
    parent: TOP_LEVEL,
    private: !isExported(at.text) || undefined,
    signature: [node.type, node.field('type_parameters')],
    body: [type],
  });
  const place = file.inside(index);
  declareTypeParameters(node, place);
  Object.assign(builder.symbol(index), membersOf(type, isAlias, place));
}

function membersOf(type: Syntax, isAlias: boolean, place: Place): Members {
  if (type.type === 'struct_type') return structMembers(type, place);
  if (type.type === 'interface_type') return interfaceMembers(type, place);
  const underlying = place.visit(type);
  if (isAlias) return { type: known(underlying), bases: [underlying] };
  // `type A B` has the fields of `B` and what `B` embeds.
  return hasMembers(type) ? { bases: [underlying] } : {};
}

function hasMembers(type: Syntax): boolean {
  return NAMED_TYPES.has(type.type) && (type.text === 'error' || !BASIC_TYPE.test(type.text));
}

function structMembers(struct: Syntax, place: Place): Members {
  const bases: Expression[] = [];
  const fields: [string, Expression][] = [];
  for (const field of struct.children[0]?.children ?? []) {
    const names = listed(field, 'name').map(({ text }) => text);
    const isEmbedded = names.length === 0;
    const type = (isEmbedded || names.some(isExported) ? place : place.hidden()).visit(field.field('type'));
    if (isEmbedded) {
      bases.push(type);
      names.push(namedTypeIn(field.field('type')).name?.text ?? '');
    }
    for (const name of names) fields.push([name, known(instanceOf(type)) ?? UNKNOWN_EXPRESSION]);
  }
  return { bases, fields };
}

function interfaceMembers(type: Syntax, place: Place): Members {
  const bases: Expression[] = [];
  for (const element of type.children) {
    const [first, second] = element.children;
    if (element.type === 'method_elem') declareFunction(element, place, place.owner);
    else if (first && !second && hasMembers(first)) bases.push(place.visit(first));
    else place.visit(element);
  }
  return { bases, returns: ['symbol', place.owner, Step.instance] };
}

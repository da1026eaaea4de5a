import { HOLE } from '../../../facts/endpoints.js';
import type { Syntax } from '../syntax.js';
import type { Definition, Name, Span, Term } from './terms.js';

type Convert = (node: Syntax) => Term | undefined;

/** Node types of all tree-sitter grammars in use. Where two share a name, they mean nearly the same. */
const CONVERTERS: [types: string, convert: Convert][] = [
  ['identifier type_identifier field_identifier package_identifier this self', (node) => nameOf(node)],
  ['attribute selector_expression field_access member_access_expression field_expression', member],
  ['scoped_identifier qualified_name qualified_type scoped_type_identifier method_reference', member],
  ['generic_name generic_function generic_type await_expression try_expression', (node) => inner(node.children[0])],
  ['await parenthesized_expression unary_expression reference_expression literal_element decorator', lastChild],
  ['expression_list', (node) => inner(node.children.length === 1 ? node.children[0] : undefined)],
  ['string_literal interpreted_string_literal raw_string_literal verbatim_string_literal', plainText],
  ['string interpolated_string_expression', template],
  ['concatenated_string', (node) => ({ ...spanOf(node), kind: 'join', parts: node.children.map(termOf) })],
  ['binary_operator binary_expression', sum],
  ['macro_invocation', formatMacro],
  ['call call_expression invocation_expression object_creation_expression composite_literal', call],
  ['method_invocation annotation marker_annotation', namedCall],
  ['keyword_argument element_value_pair keyed_element pair', pair],
  ['argument attribute_argument', (node) => (node.children.length > 1 ? pair(node) : argument(node))],
  ['list tuple element_value_array_initializer', (node) => group(node, 'list')],
  ['dictionary', (node) => group(node, 'object')],
  ['assignment augmented_assignment assignment_expression assignment_statement short_var_declaration', binding],
  ['var_spec const_spec variable_declarator let_declaration const_item static_item as_pattern', binding],
  ['return_statement return_expression arrow_expression_clause', (node) => returning(node.children[0])],
  ['function_definition function_declaration method_declaration constructor_declaration function_item', definition],
  ['lambda func_literal lambda_expression closure_expression local_function_statement', definition],
  ['class_definition class_declaration interface_declaration', (node) => definition(node, 'class')],
  ['for_statement', loop],
  ['decorated_definition', lastChild],
];

const CONVERTER_OF = new Map(CONVERTERS.flatMap(([types, convert]) => types.split(' ').map((type) => [type, convert])));

export function termOf(node: Syntax): Term {
  return CONVERTER_OF.get(node.type)?.(node) ?? group(node, 'other');
}

function spanOf({ start, end }: Syntax): Span {
  return { start, end };
}

function inner(node: Syntax | undefined): Term | undefined {
  return node && termOf(node);
}

function lastChild(node: Syntax): Term | undefined {
  return inner(node.children.at(-1));
}

function group(node: Syntax, kind: 'list' | 'object' | 'other'): Term {
  return { ...spanOf(node), kind, items: node.children.map(termOf) };
}

function nameOf(node: Syntax, of?: Syntax): Name {
  const name = node.text.replace(/<.*/s, '');
  return { kind: 'name', name, at: node.start, start: (of ?? node).start, end: node.end, of: inner(of) };
}

function member(node: Syntax): Term | undefined {
  // C#'s attribute has the name of Python's member.
  if (node.parent?.type === 'attribute_list') return namedCall(node);
  const last = node.children.at(-1);
  return last && nameOf(last, node.children.length > 1 ? node.children[0] : undefined);
}

function plainText(node: Syntax): Term {
  return { ...spanOf(node), kind: 'text', text: node.text.replace(/^[@a-z#]*["`]+|["`]+#*$/g, '') };
}

function template(node: Syntax): Term {
  const parts = node.ofType('string_content', 'interpolation').map((part): Term => {
    if (part.type === 'string_content') return { ...spanOf(part), kind: 'text', text: part.text };
    return termOf(part.children.find(({ type }) => type !== 'interpolation_brace') ?? part);
  });
  const [first = { kind: 'text', text: '' }] = parts;
  const isPlain = first.kind === 'text' && parts.length < 2;
  return isPlain ? { ...first, ...spanOf(node) } : { ...spanOf(node), kind: 'join', parts };
}

function sum(node: Syntax): Term | undefined {
  const [left, right] = [node.field('left'), node.field('right')];
  const operator = node.field('operator')?.type;
  if (!left || !right) return undefined;
  if (operator === '+') return { ...spanOf(node), kind: 'join', parts: [termOf(left), termOf(right)] };
  if (operator !== '%' || left.type !== 'string') return undefined;
  const text = termOf(left);
  const filled = text.kind === 'text' ? { ...text, text: text.text.replace(/%(\(\w+\))?[a-z]/g, HOLE) } : text;
  return { ...spanOf(node), kind: 'join', parts: [filled] };
}

function formatMacro(node: Syntax): Term {
  const literal = node.field('macro')?.text === 'format' ? node.child('token_tree')?.children[0] : undefined;
  if (literal?.type !== 'string_literal') return { ...spanOf(node), kind: 'other', items: [] };
  return { ...spanOf(node), kind: 'text', text: literal.text.slice(1, -1).replace(/\{[^{}]*\}/g, HOLE) };
}

function argumentsOf(node: Syntax): Term[] {
  const list = node.field('arguments') ?? node.child('attribute_argument_list', 'literal_value');
  const others = node.ofType('class_body', 'initializer_expression');
  return [...(list?.children ?? []), ...others].map(termOf);
}

function call(node: Syntax): Term | undefined {
  const callee = inner(node.field('function') ?? node.field('type'));
  return callee && { ...spanOf(node), kind: 'call', callee, arguments: argumentsOf(node) };
}

function namedCall(node: Syntax): Term | undefined {
  const name = node.field('name');
  if (!name) return undefined;
  const callee = nameOf(name.field('name') ?? name, node.field('object'));
  return { ...spanOf(node), kind: 'call', callee, arguments: argumentsOf(node) };
}

function pair(node: Syntax): Term | undefined {
  const [key, value] = [node.children[0], lastChild(node)];
  return key && value && { ...spanOf(node), kind: 'pair', key: key.text.replace(/^["']|["']$/g, ''), value };
}

function argument(node: Syntax): Term | undefined {
  const [value] = node.children;
  const isNamed = node.type === 'attribute_argument' && value?.type === 'assignment_expression';
  return isNamed ? pair(value) : inner(value);
}

/** `Router` for `*chi.Router` and `Router<State>`. */
function typeOf(node: Syntax | undefined): string | undefined {
  return node && /(\w+)\W*$/.exec(node.text.replace(/<.*/s, ''))?.[1];
}

function binding(node: Syntax): Term | undefined {
  const left = node.field('left') ?? node.field('name') ?? node.field('pattern') ?? node.field('alias')?.children[0];
  const target = left && inner(left.type === 'expression_list' ? left.children[0] : left);
  if (target?.kind !== 'name') return undefined;
  const unnamed = node.children.find(({ role, type }) => role === undefined && type !== 'mutable_specifier');
  const value = inner(node.field('right') ?? node.field('value') ?? unnamed);
  const type = typeOf(node.field('type') ?? node.parent?.field('type'));
  return { ...spanOf(node), kind: 'binding', target, type, value, adds: node.tokens.includes('+=') };
}

/** Python's alone has these fields. */
function loop(node: Syntax): Term | undefined {
  const [left, over, body] = [node.field('left'), inner(node.field('right')), node.field('body')];
  if (!left || !over || !body || node.field('alternative')) return undefined;
  const variables =
    left.type === 'identifier'
      ? [{ name: left.text }]
      : left.children.map(({ text }, index) => ({ name: text, key: String(index) }));
  return { ...spanOf(node), kind: 'loop', variables, over, body: termOf(body) };
}

function returning(node: Syntax | undefined): Term | undefined {
  return node && { ...spanOf(node), kind: 'return', value: termOf(node) };
}

function decoratorsOf(node: Syntax): Syntax[] {
  return [
    ...(node.parent?.type === 'decorated_definition' ? node.parent.ofType('decorator') : []),
    ...(node.child('modifiers')?.ofType('annotation', 'marker_annotation') ?? []),
    ...node.ofType('attribute_list').flatMap((list) => list.ofType('attribute')),
  ];
}

function bodyOf(node: Syntax, kind: Definition['kind']): Term[] {
  const body = node.field('body');
  if (!body) return [];
  // Only Rust's blocks end in something that is no statement.
  const isRust = node.type === 'function_item' || node.type === 'closure_expression';
  const parts = kind === 'class' || body.type.endsWith('block') || body.type.endsWith('body') ? body.children : [body];
  const isResult = (part: Syntax): boolean =>
    part === body ? part.type !== 'arrow_expression_clause' : isRust && part === parts.at(-1);
  return parts.map((part) => (isResult(part) ? returning(part) : undefined) ?? termOf(part));
}

function definition(node: Syntax, kind: Definition['kind'] = 'function'): Term {
  const list = node.field('parameters') ?? node.child('parameter_list');
  const own = list?.children.length === 0 && /^\w/.test(list.text) ? [list] : (list?.children ?? []);
  const parameters = [...own, ...(node.field('receiver')?.children ?? [])];
  const name = node.field('name');
  return {
    ...spanOf(node),
    kind,
    name: name && nameOf(name),
    decorators: [node, ...own].flatMap(decoratorsOf).map(termOf),
    parameters: parameters.flatMap((parameter) => {
      const [first = parameter.field('pattern') ?? parameter.children[0] ?? parameter, ...more] =
        parameter.fields('name');
      return [first, ...more].map(({ text }) => ({ name: text, type: typeOf(parameter.field('type')) }));
    }),
    base: inner(node.child('base_list')?.children[0]),
    body: bodyOf(node, kind),
  };
}

import type * as Ast from '@oxc-project/types';
import { extend } from '../../../facts/expressions.js';
import { Step, UNKNOWN_EXPRESSION, type Expression } from '../../../facts/types.js';
import type { Place } from './place.js';
import type { Binding, Space } from './scope.js';
import { isNamed, keyName } from './syntax.js';

export const OWN_MODULE: Expression = ['module', 0];

const SAME_MEMBERS = new Set(['Promise', 'PromiseLike', 'Awaited', 'Readonly', 'NonNullable', 'Partial', 'Required']);
const LISTS = new Set(['Array', 'ReadonlyArray', 'Set', 'ReadonlySet', 'Iterable']);

export function valueOfBinding(binding: Binding): Expression {
  if (binding.resolving || (binding.reassigned && !binding.annotated && !binding.tracked)) return UNKNOWN_EXPRESSION;
  binding.resolving = true;
  binding.resolved ??= binding.value();
  binding.resolving = false;
  return binding.resolved;
}

export function valueOfName(name: string, space: Space, at: Place): Expression {
  const binding = at.scope.lookup(name, space);
  if (binding) return valueOfBinding(binding);
  if (name === 'this' || name === 'super') return UNKNOWN_EXPRESSION;
  return name === 'exports' && space === 'value' ? OWN_MODULE : ['name', 0, name];
}

export function isOwnExports(node: Ast.Node, at: Place): boolean {
  if (node.type !== 'MemberExpression') return isNamed(node, 'exports') && !at.scope.lookup('exports', 'value');
  return (
    isNamed(node.object, 'module') &&
    keyName(node.property, node.computed) === 'exports' &&
    !at.scope.lookup('module', 'value')
  );
}

export function memberStep({ property, computed }: Ast.MemberExpression): string {
  const isIndex = property.type === 'Literal' && typeof property.value === 'number';
  return isIndex ? Step.element : (keyName(property, computed) ?? Step.anyMember);
}

/** What the syntax says an expression is. */
export function valueOf(node: Ast.Node | null | undefined, at: Place): Expression {
  switch (node?.type) {
    case 'Identifier':
    case 'JSXIdentifier':
      return valueOfName(node.name, 'value', at);
    case 'ThisExpression':
      return valueOfName('this', 'value', at);
    case 'Super':
      return valueOfName('super', 'value', at);
    case 'MemberExpression':
      return isOwnExports(node, at) ? OWN_MODULE : extend(valueOf(node.object, at), memberStep(node));
    case 'JSXMemberExpression':
      return extend(valueOf(node.object, at), node.property.name);
    case 'CallExpression':
    case 'NewExpression':
      return loadedBy(node, at) ?? resultOf(valueOf(node.callee, at));
    case 'AwaitExpression':
      return loadedBy(node.argument, at) ?? valueOf(node.argument, at);
    case 'ChainExpression':
    case 'TSNonNullExpression':
    case 'TSSatisfiesExpression':
    case 'TSInstantiationExpression':
      return valueOf(node.expression, at);
    case 'TSAsExpression':
    case 'TSTypeAssertion':
      return typeOf(node.typeAnnotation, at);
    default:
      return UNKNOWN_EXPRESSION;
  }
}

/** A name that the file does not declare is nearly always the platform's or a test runner's, and so is its result. */
function resultOf(callee: Expression): Expression {
  return callee[0] === 'name' ? UNKNOWN_EXPRESSION : extend(callee, Step.call);
}

export function loadedBy(node: Ast.Node, at: Place): Expression | undefined {
  const index = at.draft.loads.get(node);
  return index === undefined ? undefined : ['import', index];
}

/** The declaration that a name in a type stands for, such as `Cart` or `shop.Cart`. */
export function namedBy(node: Ast.Node, space: Space, at: Place): Expression {
  switch (node.type) {
    case 'Identifier':
      return valueOfName(node.name, space, at);
    case 'TSQualifiedName':
      return extend(namedBy(node.left, space, at), node.right.name);
    case 'MemberExpression':
      return extend(namedBy(node.object, space, at), memberStep(node));
    default:
      return valueOf(node, at);
  }
}

/** A value of an annotated type. */
export function typeOf(node: Ast.Node | null | undefined, at: Place): Expression {
  switch (node?.type) {
    case 'TSTypeAnnotation':
    case 'TSParenthesizedType':
      return typeOf(node.typeAnnotation, at);
    case 'TSTypeOperator':
      return node.operator === 'readonly' ? typeOf(node.typeAnnotation, at) : UNKNOWN_EXPRESSION;
    case 'TSThisType':
      return valueOfName('this', 'value', at);
    case 'TSArrayType':
      return extend(typeOf(node.elementType, at), Step.listOf);
    case 'TSUnionType': {
      const present = node.types.filter(({ type }) => !/^TS(Null|Undefined|Void)Keyword$/.test(type));
      return present.length === 1 ? typeOf(present[0], at) : UNKNOWN_EXPRESSION;
    }
    case 'TSTypeReference': {
      const named = namedBy(node.typeName, 'type', at);
      const builtIn = named[0] === 'name' && named.length === 3 ? String(named[2]) : '';
      const argument = node.typeArguments?.params[0];
      if (SAME_MEMBERS.has(builtIn)) return typeOf(argument, at);
      return LISTS.has(builtIn) ? extend(typeOf(argument, at), Step.listOf) : extend(named, Step.instance);
    }
    default:
      return UNKNOWN_EXPRESSION;
  }
}

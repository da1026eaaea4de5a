import type * as Ast from '@oxc-project/types';
import { UNKNOWN_EXPRESSION } from '../../../facts/types.js';
import { readEndpoints } from '../../shared/endpoints/index.js';
import type { Definition, Loop, Name, Term } from '../../shared/endpoints/terms.js';
import type { Draft } from './place.js';
import { targetOf } from './references.js';
import { dottedName, forEachChild, isFunction, isNamed, keyName, textOf, withoutCasts } from './syntax.js';

export function addEndpoints(program: Ast.Program, text: string, draft: Draft): void {
  const { facts, lineAt } = draft;
  const endpoints = readEndpoints('javascript', text, () => ({
    file: termOf(program),
    facts,
    lineAt,
    uses: draft.uses.map((use) => ({
      offset: use.offset,
      target() {
        const target = use.at.inType ? UNKNOWN_EXPRESSION : targetOf(use);
        // A free name is the platform's.
        return target[0] === 'name' ? UNKNOWN_EXPRESSION : target;
      },
    })),
  }));
  if (endpoints) facts.endpoints = endpoints;
}

function termOf(given: Ast.Node): Term {
  const node = withoutCasts(given);
  const term = loopOf(node) ?? expressionOf(node) ?? declarationOf(node);
  if (term) return term;
  const items: Term[] = [];
  forEachChild(node, (child) => items.push(termOf(child)));
  const kind = node.type === 'ArrayExpression' ? 'list' : node.type === 'ObjectExpression' ? 'object' : 'other';
  return { kind, items, start: node.start, end: node.end };
}

function nameAt({ start, end }: Ast.Span, name: string): Name {
  return { kind: 'name', name, at: start, start, end };
}

/** `for … of`, and `forEach` with a function that is written in place. */
function loopOf(node: Ast.Node): Loop | undefined {
  const loop = (pattern: Ast.Node | undefined, over: Ast.Node, body: Ast.Node): Loop => ({
    kind: 'loop',
    start: node.start,
    end: node.end,
    variables: variablesOf(pattern),
    over: termOf(over),
    body: termOf(body),
  });
  if (node.type === 'ForOfStatement') {
    return loop(
      node.left.type === 'VariableDeclaration' ? node.left.declarations[0]?.id : node.left,
      node.right,
      node.body,
    );
  }
  if (node.type !== 'CallExpression' || node.callee.type !== 'MemberExpression') return undefined;
  const [action] = node.arguments;
  const isEach = isNamed(node.callee.property, 'forEach') && isFunction(action);
  return isEach && action.body ? loop(action.params[0], node.callee.object, action.body) : undefined;
}

function variablesOf(pattern: Ast.Node | undefined): Loop['variables'] {
  if (pattern?.type === 'ArrayPattern') {
    return pattern.elements.flatMap((element, index) =>
      element ? { name: dottedName(element), key: String(index) } : [],
    );
  }
  if (pattern?.type !== 'ObjectPattern') return pattern ? [{ name: dottedName(pattern) }] : [];
  return pattern.properties.flatMap((property) =>
    property.type === 'Property'
      ? { name: dottedName(property.value), key: keyName(property.key, property.computed) ?? '' }
      : [],
  );
}

function expressionOf(node: Ast.Node): Term | undefined {
  const span = { start: node.start, end: node.end };
  const text = textOf(node);
  if (text !== undefined) return { ...span, kind: 'text', text };
  switch (node.type) {
    case 'Identifier':
      return nameAt(node, node.name);
    case 'ThisExpression':
      return nameAt(node, 'this');
    case 'MemberExpression': {
      const name = keyName(node.property, node.computed);
      return name === undefined ? undefined : { ...nameAt(node.property, name), ...span, of: termOf(node.object) };
    }
    case 'TemplateLiteral': {
      const parts = node.quasis.flatMap(({ value, start, end }, index): Term[] => [
        { kind: 'text', text: value.raw, start, end },
        ...node.expressions.slice(index, index + 1).map(termOf),
      ]);
      return { ...span, kind: 'join', parts };
    }
    case 'BinaryExpression':
      return node.operator === '+' ? { ...span, kind: 'join', parts: [node.left, node.right].map(termOf) } : undefined;
    case 'ImportExpression':
      return nameAt(node, 'import');
    case 'CallExpression':
    case 'NewExpression':
      if (isNamed(node.callee, 'require')) return nameAt(node, textOf(node.arguments[0]) ?? '');
      return { ...span, kind: 'call', callee: termOf(node.callee), arguments: node.arguments.map(termOf) };
    case 'AwaitExpression':
      return termOf(node.argument);
    case 'ChainExpression':
    case 'Decorator':
      return termOf(node.expression);
    default:
      return undefined;
  }
}

function declarationOf(node: Ast.Node): Term | undefined {
  const span = { start: node.start, end: node.end };
  switch (node.type) {
    case 'ImportDeclaration':
    case 'TSTypeAnnotation':
      return { ...span, kind: 'other', items: [] };
    case 'Property':
      return { ...span, kind: 'pair', key: keyName(node.key, node.computed) ?? '', value: termOf(node.value) };
    case 'ReturnStatement':
      return node.argument ? { ...span, kind: 'return', value: termOf(node.argument) } : undefined;
    case 'VariableDeclarator':
      return binding(node, node.id, node.init, typeOf(node.id));
    case 'PropertyDefinition':
      return binding(node, node.key, node.value, typeOf(node));
    case 'AssignmentExpression':
      if (dottedName(node.left) === 'module.exports') return exported(node, node.right, true);
      return binding(node, node.left, node.right, undefined, node.operator === '+=');
    case 'ExportDefaultDeclaration':
      return exported(node, node.declaration, false);
    case 'MethodDefinition':
      return {
        ...functionOf(node.value),
        name: nameAt(node.key, keyName(node.key, node.computed) ?? ''),
        decorators: node.decorators.map(termOf),
      };
    case 'FunctionDeclaration':
    case 'FunctionExpression':
    case 'ArrowFunctionExpression':
      return functionOf(node);
    case 'ClassDeclaration':
    case 'ClassExpression': {
      const name = node.id ? nameAt(node.id, node.id.name) : undefined;
      const [decorators, body] = [node.decorators.map(termOf), node.body.body.map(termOf)];
      return { ...span, kind: 'class', name, decorators, parameters: [], body };
    }
    default:
      return undefined;
  }
}

function typeOf(node: Ast.Node): string | undefined {
  const type = (node as { typeAnnotation?: Ast.TSTypeAnnotation | null }).typeAnnotation?.typeAnnotation;
  if (type?.type !== 'TSTypeReference') return undefined;
  return dottedName(type.typeName.type === 'TSQualifiedName' ? type.typeName.right : type.typeName);
}

function binding(
  node: Ast.Node,
  left: Ast.Node,
  right: Ast.Node | null,
  type?: string,
  adds?: boolean,
): Term | undefined {
  const target = termOf(left);
  if (target.kind !== 'name') return undefined;
  return {
    kind: 'binding',
    start: node.start,
    end: node.end,
    target,
    type,
    adds,
    value: right ? termOf(right) : undefined,
  };
}

function exported({ start, end }: Ast.Span, node: Ast.Node, isModule: boolean): Term {
  const value = termOf(node);
  const isDeclared = (value.kind === 'function' || value.kind === 'class') && value.name;
  return isDeclared
    ? value
    : { kind: 'binding', start, end, target: nameAt({ start, end }, 'default'), value, isModule };
}

function functionOf(node: Ast.Function | Ast.ArrowFunctionExpression): Definition {
  const { start, end, id } = node;
  const body = node.body ? [termOf(node.body)] : [];
  return {
    kind: 'function',
    start,
    end,
    name: id ? nameAt(id, id.name) : undefined,
    decorators: [],
    parameters: node.params.map((given) => {
      const parameter = given.type === 'TSParameterProperty' ? given.parameter : given;
      return { name: dottedName(parameter), type: typeOf(parameter) };
    }),
    body: node.expression ? body.map((value) => ({ kind: 'return', start: value.start, end, value })) : body,
  };
}

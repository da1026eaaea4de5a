import type * as Ast from '@oxc-project/types';
import { extend } from '../../../facts/expressions.js';
import { Use, type Expression } from '../../../facts/types.js';
import { visitSignature, visitTypeParameters } from './functions.js';
import { unknownSource } from './patterns.js';
import { addImport, addUse, inNewScope, inType, type Place } from './place.js';
import type { Space } from './scope.js';
import { forEachChild } from './syntax.js';
import { namedBy } from './values.js';

function visitName(node: Ast.Node, space: Space, at: Place, use = 0): void {
  if (node.type === 'Identifier') return addUse(at, node.start, { name: node.name, space }, use);
  if (node.type !== 'TSQualifiedName' && node.type !== 'MemberExpression') return at.draft.visit(node, at);
  const [left, right] = node.type === 'TSQualifiedName' ? [node.left, node.right] : [node.object, node.property];
  visitName(left, space, at, Use.through);
  addUse(at, right.start, () => namedBy(node, space, at), use);
}

function qualified(module: Expression, qualifier: Ast.Node | null): Expression {
  if (qualifier?.type === 'Identifier') return extend(module, qualifier.name);
  return qualifier?.type === 'TSQualifiedName' ? qualified(module, qualifier.left) : module;
}

/** The parts of an interface or type alias outside its body. Returns the place for the body. */
export function visitTypeHead(node: Ast.TSInterfaceDeclaration | Ast.TSTypeAliasDeclaration, outer: Place): Place {
  const at = inNewScope(inType(outer));
  visitTypeParameters(node.typeParameters, at);
  if (node.type === 'TSInterfaceDeclaration') for (const base of node.extends) at.draft.visit(base, at);
  return at;
}

/** Walks a node that only the type checker reads. */
export function visitType(node: Ast.Node, outer: Place): void {
  const at = inType(outer);
  const { visit } = at.draft;
  switch (node.type) {
    case 'TSTypeReference':
      visitName(node.typeName, 'type', at);
      return visit(node.typeArguments, at);
    case 'TSInterfaceHeritage':
    case 'TSClassImplements':
      visitName(node.expression, 'type', at);
      return visit(node.typeArguments, at);
    case 'TSTypeQuery':
      visitName(node.exprName, 'value', at);
      return visit(node.typeArguments, at);
    case 'TSImportType': {
      const index = addImport(at, node.source.value, node.start, { typeOnly: 'marked' });
      addUse(at, node.start, () => qualified(['import', index], node.qualifier));
      return visit(node.typeArguments, at);
    }
    case 'TSInterfaceDeclaration':
    case 'TSTypeAliasDeclaration':
      at.scope.declare(node.id.name, { value: unknownSource }, ['type']);
      return visit(node.type === 'TSInterfaceDeclaration' ? node.body : node.typeAnnotation, visitTypeHead(node, at));
    case 'TSPropertySignature':
      if (node.computed) visit(node.key, at);
      return visit(node.typeAnnotation, at);
    case 'TSMethodSignature':
      if (node.computed) visit(node.key, at);
      return visitSignature(node, inNewScope(at));
    case 'TSFunctionType':
    case 'TSConstructorType':
    case 'TSCallSignatureDeclaration':
    case 'TSConstructSignatureDeclaration':
      return visitSignature(node, inNewScope(at));
    case 'TSIndexSignature':
      for (const parameter of node.parameters) visit(parameter.typeAnnotation, at);
      return visit(node.typeAnnotation, at);
    case 'TSMappedType': {
      const inside = inNewScope(at);
      inside.scope.declare(node.key.name, { value: unknownSource }, ['type']);
      for (const part of [node.constraint, node.nameType, node.typeAnnotation]) visit(part, inside);
      return;
    }
    case 'TSConditionalType': {
      const inside = inNewScope(at);
      for (const part of [node.extendsType, node.trueType]) visit(part, inside);
      for (const part of [node.checkType, node.falseType]) visit(part, at);
      return;
    }
    case 'TSInferType':
      at.scope.declare(node.typeParameter.name.name, { value: unknownSource }, ['type']);
      return visit(node.typeParameter.constraint, at);
    case 'TSNamedTupleMember':
      return visit(node.elementType, at);
    case 'TSTypePredicate':
      return visit(node.typeAnnotation, at);
    default:
      return forEachChild(node, (child) => visit(child, at));
  }
}

import type * as Ast from '@oxc-project/types';
import { Use } from '../../../facts/types.js';
import { visitLocalClass } from './classes.js';
import {
  visitAssignment,
  visitAssignmentTarget,
  visitCall,
  visitJsxName,
  visitLoad,
  visitMember,
} from './expressions.js';
import { visitFunction } from './functions.js';
import { addLoad, excludesPaths, isRequire } from './loads.js';
import { addImportDeclaration, addImportEquals, visitNestedExport } from './modules.js';
import { unknownSource, visitPattern } from './patterns.js';
import { addMention, addUse, exposing, inNewScope, placeWith, type Place } from './place.js';
import { BOTH_SPACES } from './scope.js';
import { noteTested } from './signatures.js';
import { forEachChild, isNamed } from './syntax.js';
import { visitType } from './types.js';
import { visitDeclarator } from './variables.js';

/** Walks code that declares no symbol. `use` tells what the parent node does with the value. */
export function visit(node: Ast.Node | null | undefined, at: Place, use = 0): void {
  if (!node) return;
  switch (node.type) {
    case 'ThisExpression':
    case 'MetaProperty':
    case 'BreakStatement':
    case 'ContinueStatement':
    case 'JSXClosingElement':
    case 'JSXText':
      return;
    case 'Identifier':
      if (node.name === 'arguments') noteTested(node, at);
      return addUse(at, node.start, { name: node.name, space: 'value' }, use);
    case 'Super':
      if (use & Use.call) addUse(at, node.start, { name: 'super', space: 'value' }, use);
      return;
    case 'Literal':
      if (typeof node.value === 'string') addMention(at, node.value);
      return;
    case 'TemplateElement':
      return addMention(at, node.value.cooked ?? '');
    case 'MemberExpression':
      return visitMember(node, at, use);
    case 'CallExpression':
    case 'NewExpression':
      return visitCall(node, at, use);
    case 'ImportExpression':
      return visitLoad(node, node.source, at, 0);
    case 'AwaitExpression':
      if (node.argument.type === 'ImportExpression') return visitLoad(node.argument, node.argument.source, at, use);
      return visit(node.argument, at, use);
    case 'ChainExpression':
    case 'TSNonNullExpression':
      return visit(node.expression, at, use);
    case 'TSAsExpression':
    case 'TSSatisfiesExpression':
    case 'TSTypeAssertion':
      visit(node.expression, at, use & Use.write);
      return visit(node.typeAnnotation, at);
    case 'TSInstantiationExpression':
      visit(node.expression, at);
      return visit(node.typeArguments, at);
    case 'UnaryExpression':
      return visitUnary(node, at);
    case 'BinaryExpression':
      if (isNothing(node.right)) noteTested(node.left, at);
      return visitChildren(node, at);
    case 'LogicalExpression':
      visitTested(node.left, at);
      return node.operator === '&&' ? visitTested(node.right, at) : visit(node.right, at);
    case 'IfStatement':
    case 'ConditionalExpression':
      visitTested(node.test, at);
      visit(node.consequent, at);
      return visit(node.alternate, at);
    case 'AssignmentExpression':
      return visitAssignment(node, at);
    case 'Property':
      if (node.computed) visit(node.key, at);
      return excludesPaths(node) ? undefined : visit(node.value, at);
    case 'JSXOpeningElement':
      at.draft.hasJsx = true;
      visitJsxName(node.name, at);
      visit(node.typeArguments, at);
      for (const attribute of node.attributes) visit(attribute, at);
      return;
    case 'FunctionExpression':
    case 'ArrowFunctionExpression':
      return void visitFunction(node, at);
    case 'ClassExpression':
      return visitLocalClass(node, at);
    default:
      return visitStatement(node, at);
  }
}

function visitStatement(node: Ast.Node, at: Place): void {
  switch (node.type) {
    case 'ExpressionStatement': {
      const { expression } = node;
      if (!isRequire(expression, at)) return visit(expression, at);
      addUse(at, node.start, { name: 'require', space: 'value' });
      return void addLoad(expression, expression.arguments[0], at, { bare: true });
    }
    case 'ReturnStatement':
      return visit(node.argument, exposing(at, true));
    case 'VariableDeclaration':
      for (const declarator of node.declarations) visitDeclarator(declarator, node.kind, at);
      return;
    case 'FunctionDeclaration':
    case 'TSDeclareFunction':
      // Outside strict mode, a function in a block is visible in the whole function around it.
      if (node.id)
        (at.draft.hasModuleSyntax ? at.scope : at.scope.forVar()).declare(node.id.name, { value: unknownSource });
      return void visitFunction(node, at);
    case 'ClassDeclaration':
      if (node.id) at.scope.declare(node.id.name, { value: unknownSource }, BOTH_SPACES);
      return visitLocalClass(node, at);
    case 'TSEnumDeclaration':
      at.scope.declare(node.id.name, { value: unknownSource }, BOTH_SPACES);
      return visitChildren(node.body, inNewScope(at));
    case 'TSEnumMember':
      if (node.id.type === 'Identifier') at.scope.declare(node.id.name, { value: unknownSource });
      return visit(node.initializer, at);
    case 'TSModuleDeclaration':
      if (node.id.type === 'Identifier') at.scope.declare(node.id.name, { value: unknownSource }, BOTH_SPACES);
      return visit(node.body, at);
    case 'BlockStatement':
    case 'StaticBlock':
    case 'SwitchStatement':
    case 'ForStatement':
    case 'TSModuleBlock':
    case 'TSEnumBody':
      return visitChildren(node, inNewScope(at));
    case 'ForInStatement':
    case 'ForOfStatement':
      return visitLoop(node, at);
    case 'TryStatement':
      visit(node.block, node.handler ? placeWith(at, { guarded: true }) : at);
      visit(node.handler, inNewScope(at));
      return visit(node.finalizer, at);
    case 'CatchClause':
      visitPattern(node.param, at, unknownSource, ({ name }, value) => at.scope.declare(name, { value }));
      return visit(node.body, at);
    case 'LabeledStatement':
      return visit(node.body, at);
    case 'ImportDeclaration':
      return addImportDeclaration(node, at);
    case 'TSImportEqualsDeclaration':
      return addImportEquals(node, at);
    case 'ExportNamedDeclaration':
    case 'ExportAllDeclaration':
    case 'ExportDefaultDeclaration':
    case 'TSExportAssignment':
      return visitNestedExport(node, at);
    default:
      return node.type.startsWith('TS') ? visitType(node, at) : visitChildren(node, at);
  }
}

function visitUnary(node: Ast.UnaryExpression, at: Place): void {
  if (node.operator === '!') return visitTested(node.argument, at);
  if (node.operator === 'typeof') noteTested(node.argument, at);
  visit(node.argument, at, node.operator === 'typeof' || node.operator === 'delete' ? Use.optional : 0);
}

/** Testing a member is how code asks whether it exists. Testing an undeclared name throws. */
function visitTested(node: Ast.Node, at: Place): void {
  noteTested(node, at);
  visit(node, at, node.type === 'Identifier' ? 0 : Use.optional);
}

function isNothing(node: Ast.Node): boolean {
  return isNamed(node, 'undefined') || (node.type === 'Literal' && node.raw === 'null');
}

function visitChildren(node: Ast.Node, at: Place): void {
  forEachChild(node, (child) => visit(child, at));
}

function visitLoop(node: Ast.ForInStatement | Ast.ForOfStatement, outer: Place): void {
  const at = inNewScope(outer);
  const { left, right } = node;
  visit(right, outer);
  if (left.type !== 'VariableDeclaration') visitAssignmentTarget(left, at);
  else {
    const loopOver = node.type === 'ForOfStatement' ? right : undefined;
    for (const declarator of left.declarations) visitDeclarator(declarator, left.kind, at, loopOver);
  }
  visit(node.body, at);
}

import type * as Ast from '@oxc-project/types';
import { extend } from '../../../facts/expressions.js';
import { EVERY_NAME, Step, Use } from '../../../facts/types.js';
import { addAssignedField } from './classes.js';
import { visitFunction } from './functions.js';
import { addLoad, addNamedFiles, isRequire } from './loads.js';
import { unknownSource, visitPattern } from './patterns.js';
import { addImport, addUse, exposing, type Place } from './place.js';
import { noteTested } from './signatures.js';
import { dottedName, isFunction, isNamed, keyName, rootName, textOf } from './syntax.js';
import { isOwnExports, memberStep, OWN_MODULE, valueOf } from './values.js';

export function visitMember(node: Ast.MemberExpression, at: Place, use: number): void {
  if (isOwnExports(node, at)) return addUse(at, node.start, () => OWN_MODULE, use);
  at.draft.visit(node.object, at.inType ? at : exposing(at, false), Use.through);
  if (node.computed) at.draft.visit(node.property, at);
  if (node.optional) noteTested(node.object, at);
  if (use & Use.write) {
    const name = memberStep(node);
    at.draft.memberWrites.set(name, (at.draft.memberWrites.get(name) ?? 0) + 1);
  }
  addUse(at, node.property.start, () => valueOf(node, at), use);
  if (memberStep(node) === 'prototype' && !(use & Use.through)) addMembersTo(node.object, at);
}

/** Notes that an object or class is given members that Gate cannot list. */
function addMembersTo(node: Ast.Node, at: Place): void {
  addUse(at, node.start, () => extend(valueOf(node, at), Step.anyMember), Use.write);
}

/** `require('x')` or `import('x')`, where `use` tells what is done with the module. */
export function visitLoad(node: Ast.Node, source: Ast.Node, at: Place, use: number): void {
  const index = addLoad(node, source, at, node.type === 'ImportExpression' ? { lazy: true } : {});
  if (index !== undefined) addUse(at, node.start, () => ['import', index], use);
}

export function visitCall(node: Ast.CallExpression | Ast.NewExpression, at: Place, use: number): void {
  const { visit, uses } = at.draft;
  if (isRequire(node, at)) {
    addUse(at, node.start, { name: 'require', space: 'value' });
    return visitLoad(node, node.arguments[0], at, use);
  }
  if (visitImportThen(node, at)) return;
  addNamedFiles(node, at);
  const [first] = node.arguments;
  const isOfObject = node.callee.type === 'MemberExpression' && isNamed(node.callee.object, 'Object');
  if (first && isOfObject && /\.(assign|definePropert(y|ies))$/.test(dottedName(node.callee))) addMembersTo(first, at);
  const optional = node.type === 'CallExpression' && node.optional ? Use.optional : 0;
  if (optional) noteTested(node.callee, at);
  const known = uses.length;
  visit(node.callee, at, Use.call | optional);
  const callee = uses.length > known ? uses.at(-1) : undefined;
  if (callee && callee.use & Use.call) callee.call ??= node;
  visit(node.typeArguments, at);
  for (const argument of node.arguments) {
    visit(argument, at);
    if (MAY_HAVE_METHODS.has(argument.type) && isCallToPackage(node, at)) {
      addUse(at, argument.start, () => extend(valueOf(argument, at), Step.anyMember));
    }
  }
}

const MAY_HAVE_METHODS = new Set(['NewExpression', 'ThisExpression', 'Identifier']);

/** A package, or a built-in such as `Proxy`, may call any method of what it is given. */
function isCallToPackage(call: Ast.CallExpression | Ast.NewExpression, at: Place): boolean {
  const root = rootName(call);
  const binding = at.scope.lookup(root, 'value');
  return binding ? binding.fromPackage === true : call.type === 'NewExpression' && /^Proxy$|Stream$/.test(root);
}

/** In `import('x').then((m) => …)`, the parameter is the module. */
function visitImportThen(
  { callee, arguments: [then, ...rest] }: Ast.CallExpression | Ast.NewExpression,
  at: Place,
): boolean {
  if (callee.type !== 'MemberExpression' || callee.object.type !== 'ImportExpression') return false;
  if (memberStep(callee) !== 'then' || !isFunction(then)) return false;
  const [module] = then.params;
  if ((module?.type !== 'Identifier' && module?.type !== 'ObjectPattern') || module.typeAnnotation) return false;
  const index = addLoad(callee.object, callee.object.source, at, { lazy: true });
  visitFunction(then, at, { firstArgument: index === undefined ? unknownSource : () => ['import', index] });
  for (const argument of rest) at.draft.visit(argument, at);
  return true;
}

export function visitAssignmentTarget(target: Ast.Node, at: Place): void {
  visitPattern(target, at, unknownSource, ({ name, start }) => {
    at.draft.assignments.push({ name, scope: at.scope });
    addUse(at, start, { name, space: 'value' }, Use.write);
  });
}

/** `module.exports = require('x')` under a condition is a re-export. Any branch may be the one, so all stay live. */
function visitReExport(load: Ast.CallExpression & { arguments: [Ast.Node] }, at: Place): void {
  const index = addLoad(load, load.arguments[0], at, {});
  if (index === undefined) return;
  at.draft.facts.exports.push({ name: EVERY_NAME, value: ['import', index] });
  addImport(at, textOf(load.arguments[0]) ?? '', load.start, { weak: true });
}

export function visitAssignment({ left, right }: Ast.AssignmentExpression, at: Place): void {
  visitAssignmentTarget(left, at);
  noteTested(left, at);
  if (isOwnExports(left, at) && isRequire(right, at)) return visitReExport(right, at);
  const isOwnField = left.type === 'MemberExpression' && left.object.type === 'ThisExpression';
  const field = isOwnField ? keyName(left.property, left.computed) : undefined;
  if (field !== undefined) addAssignedField(at, field, right);
  // TypeScript declares its fields, with their visibility; in JavaScript the assignment is all there is.
  const isPublicField = field !== undefined && !at.draft.typescript && !/^[#_]/.test(field);
  at.draft.visit(right, isPublicField ? exposing(at, true) : at);
}

export function visitJsxName(name: Ast.JSXElementName, at: Place, use = 0): void {
  if (name.type === 'JSXMemberExpression') {
    visitJsxName(name.object, at, Use.through);
    addUse(at, name.property.start, () => valueOf(name, at), use);
  } else if (name.type === 'JSXIdentifier' && (use & Use.through || !/^[a-z]|-/.test(name.name))) {
    addUse(at, name.start, { name: name.name, space: 'value' }, use);
  }
}

import type * as Ast from '@oxc-project/types';
import { UNKNOWN_EXPRESSION } from '../../../facts/types.js';
import { unknownSource, visitPattern, type Source } from './patterns.js';
import { exposing, inNewScope, inType, placeWith, type Place } from './place.js';
import type { Binding } from './scope.js';
import type { FunctionNode } from './syntax.js';
import { typeOf } from './values.js';

export interface Signature {
  typeParameters?: Ast.TSTypeParameterDeclaration | null;
  params: Ast.ParamPattern[];
  returnType?: Ast.TSTypeAnnotation | null;
}

/** What the caller of a function is known to supply. */
export interface Supplied {
  self?: Binding;
  firstArgument?: Source;
}

/** Declares the type parameters in the scope of `at`. */
export function visitTypeParameters(node: Ast.TSTypeParameterDeclaration | null | undefined, at: Place): void {
  for (const parameter of node?.params ?? []) {
    at.scope.declare(parameter.name.name, { value: () => typeOf(parameter.constraint, at) }, ['type']);
    at.draft.visit(parameter.constraint, inType(at));
    at.draft.visit(parameter.default, inType(at));
  }
}

/** Declares the parameters in the scope of `at`. */
export function visitSignature(node: Signature, at: Place, firstArgument = unknownSource): void {
  visitTypeParameters(node.typeParameters, at);
  node.params.forEach((parameter, index) => {
    const isProperty = parameter.type === 'TSParameterProperty';
    if (isProperty) for (const decorator of parameter.decorators) at.draft.visit(decorator, at);
    const source = index === 0 ? firstArgument : unknownSource;
    visitPattern(isProperty ? parameter.parameter : parameter, at, source, ({ name }, value, annotated) =>
      at.scope.declare(name, { value, annotated, parameter: true }),
    );
  });
  at.draft.visit(node.returnType, inType(at));
}

/** Returns the place inside the function. */
export function visitFunction(node: FunctionNode, outer: Place, { self, firstArgument }: Supplied = {}): Place {
  let around = outer;
  if (node.type === 'FunctionExpression' && node.id) {
    around = inNewScope(outer);
    around.scope.declare(node.id.name, { value: unknownSource });
  }
  const at = inNewScope(around, true);
  at.lazy = true;
  at.guarded = false;
  visitSignature(node, at, firstArgument);
  if (node.type !== 'ArrowFunctionExpression') at.scope.declare('this', self ?? { value: () => UNKNOWN_EXPRESSION });
  const body = at.decorated ? placeWith(at, { decorated: false }) : at;
  if (node.body?.type !== 'BlockStatement') at.draft.visit(node.body, exposing(body, true));
  else {
    const statementPlace = exposing(body, false);
    for (const statement of node.body.body) at.draft.visit(statement, statementPlace);
  }
  return at;
}

export function signatureParts(node: Signature & Partial<Pick<FunctionNode, 'async' | 'generator'>>): unknown[] {
  return [node.async, node.generator, node.typeParameters, node.params, node.returnType];
}

import type * as Ast from '@oxc-project/types';
import { extend } from '../../../facts/expressions.js';
import { Step, UNKNOWN_EXPRESSION, Use, type Expression } from '../../../facts/types.js';
import { addUse, inType, type Place } from './place.js';
import { keyName } from './syntax.js';
import { typeOf } from './values.js';

export type Source = () => Expression;
export const unknownSource: Source = () => UNKNOWN_EXPRESSION;

export type Bind = (name: Ast.BindingIdentifier, value: Source, annotated: boolean) => void;

const PATTERNS = new Set(['Identifier', 'ObjectPattern', 'ArrayPattern', 'RestElement']);

export function annotationOf(pattern: Ast.Node): Ast.TSTypeAnnotation | undefined {
  if (pattern.type === 'AssignmentPattern') return annotationOf(pattern.left);
  return ('typeAnnotation' in pattern && (pattern.typeAnnotation as Ast.TSTypeAnnotation | null)) || undefined;
}

/** Walks a pattern and hands each name in it, with the part of `source` that it takes, to `bind`. */
export function visitPattern(pattern: Ast.Node | null, at: Place, source: Source, bind: Bind): void {
  if (!pattern) return;
  const { visit } = at.draft;
  if ('decorators' in pattern) for (const decorator of pattern.decorators ?? []) visit(decorator, at);
  if (pattern.type === 'AssignmentPattern') {
    visit(pattern.right, at);
    return visitPattern(pattern.left, at, source, bind);
  }
  if (!PATTERNS.has(pattern.type)) return visit(pattern, at, Use.write);
  const annotation = annotationOf(pattern);
  const whole: Source = annotation ? () => typeOf(annotation, at) : source;
  if (annotation) visit(annotation, inType(at));
  switch (pattern.type) {
    case 'Identifier':
      return bind(pattern, whole, annotation !== undefined);
    case 'RestElement':
      return visitPattern(pattern.argument, at, annotation ? whole : unknownSource, bind);
    case 'ArrayPattern':
      for (const element of pattern.elements) visitPattern(element, at, () => extend(whole(), Step.element), bind);
      return;
    case 'ObjectPattern':
      for (const property of pattern.properties) visitProperty(property, at, whole, bind);
  }
}

function visitProperty(property: Ast.Node, at: Place, object: Source, bind: Bind): void {
  if (property.type !== 'Property') {
    addUse(at, property.start, () => extend(object(), Step.anyMember));
    return visitPattern(property, at, unknownSource, bind);
  }
  if (property.computed) at.draft.visit(property.key, at);
  const member: Source = () => extend(object(), keyName(property.key, property.computed) ?? Step.anyMember);
  addUse(at, property.start, member, property.value.type === 'AssignmentPattern' ? Use.optional : 0);
  visitPattern(property.value, at, member, bind);
}

export function namesIn(pattern: Ast.Node | null): Ast.BindingIdentifier[] {
  switch (pattern?.type) {
    case 'Identifier':
      return [pattern];
    case 'AssignmentPattern':
      return namesIn(pattern.left);
    case 'RestElement':
      return namesIn(pattern.argument);
    case 'Property':
      return namesIn(pattern.value);
    case 'ArrayPattern':
      return pattern.elements.flatMap(namesIn);
    case 'ObjectPattern':
      return pattern.properties.flatMap(namesIn);
    default:
      return [];
  }
}

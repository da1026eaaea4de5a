import type { Syntax } from '../../shared/syntax.js';
import { spelled } from './place.js';

export function keywordsOf(declaration: Syntax): string[] {
  return declaration.child('modifiers')?.tokens.toSorted() ?? [];
}

export function annotationsOn(declaration: Syntax): Syntax[] {
  return declaration.child('modifiers')?.children ?? [];
}

/** Without their packages. */
export function annotationNamesOf(declaration: Syntax): string[] {
  return annotationsOn(declaration).flatMap((annotation) => spelled(annotation.field('name')).slice(-1));
}

export function hasAnnotation(declaration: Syntax, names: readonly string[]): boolean {
  return annotationNamesOf(declaration).some((name) => names.includes(name));
}

/** Whether code in another package can get at it. */
export function isVisible(declaration: Syntax): boolean {
  const keywords = keywordsOf(declaration);
  if (/^(interface|annotation_type)_body$/.test(declaration.parent?.type ?? '')) return !keywords.includes('private');
  return keywords.includes('public') || keywords.includes('protected');
}

/** Its author has told the compiler that it only looks unused. */
export function isKnownToLookUnused(declaration: Syntax): boolean {
  return annotationsOn(declaration).some(({ text }) => /^@SuppressWarnings\b.*"unused"/s.test(text));
}

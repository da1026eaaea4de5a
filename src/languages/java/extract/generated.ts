import type { Syntax } from '../../shared/syntax.js';
import { CONVENTIONS } from '../conventions.js';
import { annotationsOn } from './modifiers.js';
import { spelled } from './place.js';

const HEADER = new RegExp(CONVENTIONS.generatedHeaders.join('|'));

export function hasGeneratorHeader(text: string): boolean {
  return HEADER.test(/^(?:\s*(?:\/\/.*|\/\*[^]*?\*\/))*/.exec(text.slice(0, 4000))?.[0] ?? '');
}

/** A generator gives its name. People write a bare `@Generated` to keep a class out of coverage reports. */
export function isMarkedGenerated(declaration: Syntax): boolean {
  return annotationsOn(declaration).some(
    (annotation) =>
      annotation.field('arguments') &&
      CONVENTIONS.generatedMarks.includes(spelled(annotation.field('name')).at(-1) ?? ''),
  );
}

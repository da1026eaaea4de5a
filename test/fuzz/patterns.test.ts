import fc from 'fast-check';
import picomatch from 'picomatch';
import { expect, test } from 'vitest';
import { finishesWithin } from '../../src/judge/deadline.js';
import { globMatcher, patternMatcher } from '../../src/support/patterns.js';
import { steadyMatcher } from '../../src/support/steady-matcher.js';
import { seeded } from '../support/seeded.js';

const textOf = (pieces, maxLength) =>
  fc.string({ unit: fc.constantFrom(...pieces), minLength: 1, maxLength, size: 'max' });
const WHOLE = [
  'a',
  'b',
  '.',
  '/',
  '*',
  '**',
  '/**/',
  '?',
  '[ab]',
  '[^a]',
  '{a,b/}',
  '{,a*}',
  '@(a|b)',
  '+(a|b.)',
  '!(a)',
  '?(b)',
];
const SIGNS = [...'(){}[]|,!+@\\"^$-:\n', '*(', '!(', '..', '[:alpha:]', '(?:', '(?!'];
const path = textOf(['a', 'b', '.', '/', 'a', 'ab'], 6).filter((text) => !/(^|\/)\.\.?(\/|$)/.test(text));
const paths = fc.array(path, { minLength: 20, maxLength: 20 });

test('the matcher that cannot backtrack agrees with the engine', () => {
  let matched = 0;
  const property = fc.property(fc.oneof(textOf(WHOLE, 5), textOf([...WHOLE, ...SIGNS], 7)), paths, (glob, paths) => {
    const expression = picomatch.makeRe(glob, { dot: true, windows: false, nonegate: true });
    const expected = paths.filter((path) => expression.test(path));
    expect(paths.filter(steadyMatcher(expression.source))).toEqual(expected);
    matched += expected.length;
  });
  fc.assert(property, seeded(1000));
  expect(matched).toBeGreaterThan(300);
});

test('any text is a pattern that answers, and covers all below what it matches', () => {
  const repetitive = fc.tuple(textOf([...WHOLE, ...SIGNS], 4), fc.integer({ min: 1, max: 60 }), textOf(WHOLE, 2));
  const property = fc.property(repetitive, textOf(['a', 'b', 'a/'], 2), ([piece, count, end], name) => {
    const [pattern, path] = [piece.repeat(count) + end, `${name.repeat(25)}c`];
    const answers = finishesWithin(60_000, () => {
      expect(globMatcher(pattern)(pattern)).toBe(true);
      const match = patternMatcher(pattern);
      if (match(path) !== undefined) expect(match(`${path}/below`)).toBe(match(path));
    });
    expect(answers).toBe(true);
  });
  fc.assert(property, { ...seeded(200), endOnFailure: true });
});

import fc from 'fast-check';
import ignore from 'ignore';
import { describe, expect, test } from 'vitest';
import { parseCobertura } from '../../src/records/cobertura.js';
import { placeFiles } from '../../src/records/coverage-paths.js';
import { coverageOf } from '../../src/records/coverage.js';
import { parseLcov } from '../../src/records/lcov.js';
import { parseOwners } from '../../src/records/owners.js';
import { GateError } from '../../src/support/errors.js';
import { cobertura, lcov } from '../support/coverage.js';

// What would hang a careless parser is large enough here to run into the test's time limit.

const CHECKOUT = { root: '/repo', paths: new Set(['a.js', 'src/a.js', 'app/src/a.js']), report: 'out/report' };
const soupOf = (...pieces) => fc.string({ unit: fc.constantFrom(...pieces), maxLength: 25, size: 'max' });

/** Whether the first line of `a.js` ran, or the clear error that refuses the report. */
function outcomeOf(parse, text) {
  try {
    return coverageOf(placeFiles(parse(text), CHECKOUT)).covers('a.js', 1, 1);
  } catch (error) {
    if (error instanceof GateError) return error.message;
    throw error;
  }
}

function expectOutcome(parse, text) {
  expect(String(outcomeOf(parse, text))).toMatch(/^(true|false|undefined|(it|its|one of its) .{1,80})$/);
}

const FUZZ = { seed: 1, numRuns: 200 };
const reports = fc.array(
  fc.record({
    path: fc.stringMatching(/^[\w/\\:.,&<>"'é-]{1,12}$/),
    lines: fc.array(fc.tuple(fc.integer({ min: 1, max: 999 }), fc.nat(3)), { maxLength: 4 }),
  }),
  { minLength: 1, maxLength: 3 },
);

test.each([
  ['lcov', lcov, parseLcov],
  ['Cobertura', cobertura, parseCobertura],
])('%s is read as it was written, and damage gives a report or a clear error', (_, write, parse) => {
  const property = fc.property(
    reports,
    fc.nat(),
    fc.nat(20),
    fc.string({ unit: 'binary', maxLength: 4 }),
    (files, at, cut, noise) => {
      const text = write(files);
      expect(parse(text).files).toEqual(
        files.map(({ path, lines }) => ({ path, lines: lines.map(([line, hits]) => [line, hits > 0]), functions: [] })),
      );
      expectOutcome(parse, text.slice(0, at % text.length) + noise + text.slice((at % text.length) + cut));
    },
  );
  fc.assert(property, FUZZ);
});

describe('lcov', () => {
  test('records in any order give a report or a clear error', () => {
    const rows = [
      'DA:1,1',
      'DA:1,-1',
      'DA:1e9',
      'FN:1,f',
      'FN:1,2,',
      'FNDA:0,f',
      'FNL:0,1',
      'FNA:0,1,f',
      'BRDA:',
      '#',
      '',
    ];
    const ends = ['end_of_record\nSF:file:///%ff%2', 'end_of_record\rSF:../..', 'end_of_record\nSF:', 'FN:1,__proto__'];
    const soup = soupOf(...[...rows, ...ends].map((row) => `${row}\n`));
    fc.assert(
      fc.property(soup, (text) => expectOutcome(parseLcov, `SF:a.js\n${text}end_of_record`)),
      FUZZ,
    );
  });

  test.each([
    ['namesakes', `${'FN:1,f\n'.repeat(100_000)}FNDA:1,f`, true],
    ['digits', `DA:1,${'1'.repeat(500_000)}x`, 'its line 2 is not valid lcov'],
    ['folders', `DA:1,0\nend_of_record\nSF:${'a/'.repeat(200_000)}b.js`, false],
  ])('a flood of %s', (_, records, outcome) => {
    expect(outcomeOf(parseLcov, `SF:a.js\n${records}\nend_of_record`)).toBe(outcome);
  });
});

describe('Cobertura', () => {
  const REPORT = cobertura([{ path: 'a.js', lines: [[1, 1]] }]);
  const declaring = (entities) => REPORT.replace('"a.js"', '"&e9;"').replace(/SYSTEM "[^"]*"/, `[${entities}]`);

  test('any markup at any place gives a report or a clear error', () => {
    const soup = soupOf(
      ...['<lines>', '</lines>', '<line/>', '<class/>', '<method hits=""/>', '<__proto__/>', '<constructor a="1"/>'],
      ...[
        '<![CDATA[',
        ']]>',
        '<!--',
        '-->',
        '<?',
        '?>',
        '<!DOCTYPE a [',
        '<!ENTITY',
        '&#xfffff;',
        '&#0;',
        '&',
        '"',
        '<',
        ' ',
      ],
    );
    const holds = (text, at) => {
      const tags = REPORT.split(/(?=<)/);
      expectOutcome(parseCobertura, tags.toSpliced(at % tags.length, 0, text).join(''));
    };
    fc.assert(fc.property(soup, fc.nat(), holds), FUZZ);
  });

  test('entities are never expanded, and no other file is read', () => {
    const levels = Array.from({ length: 9 }, (_, n) => `<!ENTITY e${n + 1} "${`&e${n};`.repeat(10)}">`);
    for (const entities of ['<!ENTITY e9 "a.js">', `<!ENTITY e0 "a">${levels.join('')}`]) {
      expect(parseCobertura(declaring(entities)).files).toMatchObject([{ path: '&e9;' }]);
    }
    expect(() => parseCobertura(declaring('<!ENTITY e9 SYSTEM "other.xml">'))).toThrow(GateError);
  });

  test.each([
    ['nesting', `${'<a>'.repeat(50_000)}${'</a>'.repeat(50_000)}`],
    ['space in a tag', `<a ${' '.repeat(200_000)}b/>`],
    ['open comments', '<!--'.repeat(50_000)],
    ['a name without a value', `<a ${'b'.repeat(200_000)}/>`],
  ])('a flood of %s', (_, markup) => {
    expectOutcome(parseCobertura, REPORT.replace('<methods/>', markup));
  });
});

describe('CODEOWNERS', () => {
  const joined = (parts, separator) =>
    fc.array(fc.constantFrom(...parts), { minLength: 1, maxLength: 4 }).map((chosen) => chosen.join(separator));
  const paths = joined(['a', 'b', 'ab', 'a.b'], '/');

  test('matches as gitignore does, apart from a last `*`', () => {
    const patterns = fc
      .tuple(
        fc.constantFrom('', '/'),
        joined(['a', 'b', '*', 'a*', '*b', '?', 'a?b'], '/'),
        fc.constantFrom('', '/', '/**', '/**/b'),
      )
      .map((parts) => parts.join(''))
      .filter((pattern) => !pattern.endsWith('/*'));
    const agrees = (lines, path) => {
      const last = lines.findLastIndex((line) => ignore().add(line).ignores(path));
      const ownersOf = parseOwners(lines.map((line, index) => `${line} @t${index}`).join('\n'));
      expect(ownersOf(path)).toEqual(last < 0 ? [] : [`@t${last}`]);
    };
    fc.assert(fc.property(fc.array(patterns, { maxLength: 3 }), paths, agrees), FUZZ);
  });

  test('any text gives only owners that it spells, and spoils no later line', () => {
    const signs = fc.constantFrom(...'*?/\\[]!#( \t\nab@', '**', ' @a', '* ', '\0', '😀');
    const holds = (text, path) => {
      for (const owner of parseOwners(text)(path)) expect(text.split(/[\s#]/)).toContain(owner);
      expect(parseOwners(`${text}\n* @last`)(path)).toEqual(['@last']);
    };
    fc.assert(fc.property(fc.string({ unit: signs, maxLength: 30, size: 'max' }), paths, holds), FUZZ);
  });

  test.each([
    ['stars', '*'.repeat(500_000), ['@team']],
    ['stars between letters', `${'*a'.repeat(250_000)}b`, []],
    ['folders', `${'**/'.repeat(100_000)}b`, []],
    ['escapes', `${'\\'.repeat(500_000)}a`, []],
    ['dots in an address', `* a@${'b.'.repeat(200_000)}!`, []],
  ])('a flood of %s', (_, pattern, owners) => {
    const ownersOf = parseOwners(`${pattern} @team`);
    for (let n = 0; n < 500; n++) expect(ownersOf(`${'a/'.repeat(10)}${'a'.repeat(50)}${n}`)).toEqual(owners);
  });
});

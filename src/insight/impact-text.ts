import { groupBy } from '../support/collections.js';
import { count } from '../support/text.js';
import type { ImpactReport } from './impact.js';
import { paragraphs, section, someOf } from './layout.js';
import { spell } from './names.js';

const MOST_FILES = 15;

export function impactLines({ subjects, dependents, tests, untraced }: ImpactReport, isChange: boolean): string[] {
  if (subjects.length === 0) return ['No code has changed. Name a file or symbol, or an earlier commit with --base.'];
  const subject = isChange ? 'The change' : subjects.map(spell).join();
  const byDistance = [...groupBy(dependents, ({ distance }) => distance)].map(([distance, files]) =>
    section(
      `${count(distance, 'reference')} away`,
      files.map(({ path, symbols }) => [path, someOf(symbols) || 'top-level code']),
      MOST_FILES,
    ),
  );
  const changed = isChange ? subjects.map((one) => [one.kind ?? '', spell(one)]) : [];
  const listed = (heading: string, paths: readonly string[]): string[] =>
    section(
      heading,
      paths.map((path) => [path]),
      MOST_FILES,
    );
  return paragraphs(
    [`${subject} has ${count(dependents.length, 'dependent file')} and ${count(tests.length, 'test file')} to run.`],
    section('Changed', changed, MOST_FILES),
    ...byDistance,
    listed('Tests to run (--format paths prints only these)', tests),
    listed('Gate cannot tell what these affect', untraced),
  );
}

/** A runner must not take a file's name for an option. */
export function testPaths({ tests }: ImpactReport): string[] {
  return tests.map((path) => (path.startsWith('-') ? `./${path}` : path));
}

export function untracedWarning({ untraced }: ImpactReport): string[] {
  return untraced.length > 0 ? [`gate: cannot tell which tests depend on ${someOf(untraced)}.`] : [];
}

import type { SourceFile } from '../graph/types.js';
import { groupBy } from '../support/collections.js';
import { nameOf } from '../support/paths.js';
import { count } from '../support/text.js';
import { excessOf, limitOption, lowestOf } from './parts/limits.js';
import { defineRule, type Before, type Draft, type Side } from './rule.js';

const FIX = 'Move a part that has a job of its own into another file.';

export const fileSize = defineRule({
  id: 'file-size',
  about: 'state',
  docs: {
    summary: "A file's lines of code cross a limit.",
    details:
      'Blank lines, comments and docstrings do not count. A file that was over the limit already raises nothing, and ' +
      'neither does one that crosses it only by being reformatted.',
    fix: FIX,
  },
  options: {
    warn: limitOption('Warn when a file grows past this many lines of code.'),
    fail: limitOption('Fail when a file grows past this many lines of code.'),
  },
  check({ after, before, options }) {
    const lowest = lowestOf(options);
    const large = after.graph.files.filter(({ facts }) => (facts.linesOfCode ?? 0) > lowest);
    return large.flatMap((file): Draft[] => {
      const { linesOfCode: lines = 0, wordsOfCode: words = 0 } = file.facts;
      const origin = before && originOf(file, after, before);
      // A file that could not be measured may have had any size.
      const { linesOfCode: linesBefore = Infinity, wordsOfCode: wordsBefore = Infinity } = origin?.facts ?? NOTHING;
      const crossed = words > wordsBefore ? excessOf(lines, options, linesBefore) : undefined;
      const excess = crossed ?? excessOf(lines, options);
      if (!excess) return [];
      const size = `${count(lines, 'line')} of code${crossed && origin ? `, up from ${linesBefore}` : ''}`;
      const place = { path: file.path, line: 1 };
      return [
        {
          ...place,
          severity: excess.severity,
          message: `${file.path} has ${size}, more than the limit of ${excess.limit}.`,
          fix: FIX,
          evidence: [{ ...place, label: size }],
          identity: [nameOf(file.path)],
          isNew: crossed !== undefined,
          onlyWorsens: linesBefore > lowest,
        },
      ];
    });
  },
});

const NOTHING = { linesOfCode: 0, wordsOfCode: -1 };

/** The file itself in the base, or the one that most of its symbols were split off from. */
function originOf(file: SourceFile, after: Side, { graph, pairing }: Before): SourceFile | undefined {
  const same = pairing.fileBefore(file);
  if (same) return same;
  const symbols = after.graph.childrenOf(file.node);
  const partners = symbols.flatMap((node) => pairing.nodeBefore(node) ?? []);
  return [...groupBy(partners, graph.fileOf)].find(([, moved]) => moved.length > symbols.length / 2)?.[0];
}

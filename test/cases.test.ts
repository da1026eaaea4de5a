import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { comparedLines, parseCases } from './support/cases.js';
import { judgeTrees } from './support/gate.js';

for (const file of readdirSync('test/cases').filter((name) => name.endsWith('.txt'))) {
  describe(file, () => {
    for (const found of parseCases(readFileSync(`test/cases/${file}`, 'utf8'))) {
      test(found.title, async () => {
        const report = await judgeTrees(found.base, found.head);
        expect(comparedLines(report, found).sort()).toEqual(found.expected.toSorted());
      });
    }
  });
}

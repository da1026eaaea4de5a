import { expect, test } from 'vitest';
import { followLine, parseHunks } from '../../src/github/hunks.js';

test.for([
  ['no change', '', [1, 2, 3, 4, 5]],
  ['lines added after the second', '@@ -2,0 +3,2 @@', [1, 2, 5, 6, 7]],
  ['the first lines removed', '@@ -1,2 +0,0 @@', [1, 1, 1, 2, 3]],
  ['the last lines removed', '@@ -4,2 +3,0 @@', [1, 2, 3, 3, 3]],
  ['three lines replaced by one', '@@ -2,3 +2 @@', [1, 2, 2, 2, 3]],
  ['two hunks', '@@ -0,0 +1 @@\n+a\n@@ -3 +3,0 @@ b\n-c', [2, 3, 3, 4, 5]],
  ['content that looks like a hunk', '@@ -5 +5 @@\n-a\r@@ -0,0 +1,9 @@\n+b', [1, 2, 3, 4, 5]],
])('lines are followed through %s', ([, diff, lines]) => {
  expect([1, 2, 3, 4, 5].map((line) => followLine(parseHunks(diff), line))).toEqual(lines);
});

import { lineFinder } from './text.js';

// What git leaves in a file in place of the content that its author meant.

interface Placeholder {
  line: number;
  reason: string;
}

const LFS_POINTER = /^version https:\/\/git-lfs\.github\.com\/spec\/v1\n/;
const CONFLICT_START = /^<{7,}(?: |$)/m;
const CONFLICT_END = /^>{7,}(?: |$)/m;

export function lfsPointerIn(text: string): Placeholder | undefined {
  return LFS_POINTER.test(text) ? { line: 1, reason: 'it is a Git LFS pointer' } : undefined;
}

export function conflictIn(text: string): Placeholder | undefined {
  const start = text.search(CONFLICT_START);
  if (start < 0 || !CONFLICT_END.test(text)) return undefined;
  return { line: lineFinder(text)(start), reason: 'it has the markers of a merge conflict' };
}

/** For a file whose reader takes any text, and so would not notice. */
export function placeholderIn(text: string | undefined): Placeholder | undefined {
  if (text === undefined) return { line: 1, reason: 'it cannot be read as text' };
  return lfsPointerIn(text) ?? conflictIn(text);
}

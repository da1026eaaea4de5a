/** The lines from `start` up to `end` became those from `newStart` up to `newEnd`. Ends are exclusive. */
export interface Hunk {
  start: number;
  end: number;
  newStart: number;
  newEnd: number;
}

/** Reads a diff that has no context lines. */
export function parseHunks(diff: string): Hunk[] {
  return [...diff.matchAll(/(?<=^|\n)@@ -(\d+)(?:,(\d+))? \+(\d+)(?:,(\d+))? @@/g)].map((header) => {
    const [start, end] = spanOf(header[1], header[2]);
    const [newStart, newEnd] = spanOf(header[3], header[4]);
    return { start, end, newStart, newEnd };
  });
}

/** A diff names an empty span by the line before it. */
function spanOf(first: string | undefined, length = '1'): [number, number] {
  const start = Number(first) + (length === '0' ? 1 : 0);
  return [start, start + Number(length)];
}

/** Where a line went. One that was replaced or removed goes to the nearest line that remains. */
export function followLine(hunks: readonly Hunk[], line: number): number {
  const hunk = hunks.findLast(({ start }) => start <= line);
  if (!hunk) return line;
  if (line >= hunk.end) return line - hunk.end + hunk.newEnd;
  return Math.max(1, Math.min(line - hunk.start + hunk.newStart, hunk.newEnd - 1));
}

// The shape that the commands' text shares.

const LINE_WIDTH = 100;
const WIDEST_PADDED_CELL = 80;
const MOST_NAMED = 3;

/** A heading over aligned columns. It is empty without rows, and cut short after `most` of them. */
export function section(heading: string, rows: readonly string[][], most = Infinity): string[] {
  if (rows.length === 0) return [];
  const shown = rows.length > most + 1 ? rows.slice(0, most) : rows;
  const widths: number[] = [];
  for (const row of shown) {
    for (const [column, { length }] of row.entries()) {
      if (length <= WIDEST_PADDED_CELL) widths[column] = Math.max(widths[column] ?? 0, length);
    }
  }
  const lines = shown.map((row) => row.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join('  '));
  const left = rows.length - shown.length;
  const more = left > 0 ? [`and ${left} more (--format json lists all)`] : [];
  return [heading, ...[...lines, ...more].map((line) => `  ${line}`.trimEnd())];
}

export function paragraphs(...blocks: readonly string[][]): string[] {
  return blocks.filter(({ length }) => length > 0).flatMap((lines, index) => (index === 0 ? lines : ['', ...lines]));
}

export function wrapped(text: string): string[] {
  return (text.match(new RegExp(`\\S.{0,${LINE_WIDTH - 1}}(?=\\s|$)|\\S+`, 'g')) ?? []).map((line) => line.trimEnd());
}

export function someOf(names: readonly string[]): string {
  const left = names.length - MOST_NAMED;
  return names.slice(0, MOST_NAMED).join(', ') + (left > 0 ? ` and ${left} more` : '');
}

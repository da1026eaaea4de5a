export const MARKS = { pass: '✅', warn: '⚠️', fail: '❌', note: 'ℹ️' };

export function paragraphs(blocks: readonly string[]): string {
  return blocks.filter(Boolean).join('\n\n');
}

/** The title is HTML, so no repository text belongs in it. */
export function folded(title: string, blocks: readonly string[]): string {
  const body = paragraphs(blocks);
  return body && paragraphs([`<details><summary>${title}</summary>`, body, '</details>']);
}

import data from '../../rules/conventions/mentions.yml';
import { languageOf } from '../languages/index.js';
import { mentionedIn } from '../rules/parts/mentions.js';
import type { Snapshot } from '../snapshot/types.js';
import { append } from '../support/collections.js';
import { nameOf } from '../support/paths.js';
import { anyGlobMatcher } from '../support/patterns.js';
import { decodeText } from '../support/encodings.js';

const CONVENTIONS = data as Record<'unread' | 'prose' | 'templates', string[]>;
const BATCH = 256;

/** For each wanted name, the files that are not source and hold it. */
export async function searchOtherFiles(
  snapshot: Snapshot,
  wanted: ReadonlySet<string>,
): Promise<Map<string, string[]>> {
  const holders = new Map<string, string[]>();
  if (wanted.size === 0) return holders;
  const isUnread = anyGlobMatcher(CONVENTIONS.unread);
  const isProse = anyGlobMatcher(CONVENTIONS.prose);
  const isTemplate = anyGlobMatcher(CONVENTIONS.templates);
  const paths = [...snapshot.entries.keys()].filter(
    (path) => (!languageOf(path) || isTemplate(nameOf(path))) && !isUnread(nameOf(path).toLowerCase()),
  );
  for (let start = 0; start < paths.length; start += BATCH) {
    const batch = paths.slice(start, start + BATCH).map(async (path) => ({ path, content: await snapshot.read(path) }));
    for (const { path, content } of await Promise.all(batch)) {
      const text = decodeText(content.bytes) ?? '';
      const code = isProse(nameOf(path).toLowerCase())
        ? (text.match(/```[\s\S]*?```|`[^`\n]+`/g) ?? []).join('\n')
        : text;
      for (const name of new Set(mentionedIn(code))) if (wanted.has(name)) append(holders, name, path);
    }
  }
  return holders;
}

import { pathsNamed } from '../snapshot/named.js';
import type { Snapshot } from '../snapshot/types.js';
import { folderOf, isInside, relativeTo } from '../support/paths.js';
import { globMatcher } from '../support/patterns.js';

export const ATTRIBUTES = '.gitattributes';
const LINE = /^\s*("[^"]*"|[^#\s]\S*)\s+(.*)$/;
const MACRO = /^[ \t]*\[attr\](\S+)[ \t]+(.*)$/gm;
const ATTRIBUTE = /(?:^|\s)([-!]?)linguist-(generated|vendored)(?:=(\S*))?(?=\s|$)/g;

/** The files of one name in a snapshot, with their folders, outermost first. */
async function readAllNamed(snapshot: Snapshot, name: string): Promise<{ folder: string; text: string }[]> {
  const paths = pathsNamed(snapshot, name).sort((a, b) => a.length - b.length);
  return Promise.all(paths.map(async (path) => ({ folder: folderOf(path), text: (await snapshot.text(path)) ?? '' })));
}

/** Whether a snapshot's own `.gitattributes` mark a path as generated or vendored. Git would read the work tree's. */
export async function loadGeneratedMarks(snapshot: Snapshot): Promise<(path: string) => boolean> {
  const files = await readAllNamed(snapshot, ATTRIBUTES);
  const definitions = files.find(({ folder }) => folder === '')?.text.matchAll(MACRO) ?? [];
  const macros = new Map([...definitions].map(([, name, meaning]) => [name, meaning]));
  const marks = files.flatMap(({ folder, text }) =>
    text.split('\n').flatMap((row) => {
      const [, quoted = '', written = ''] = LINE.exec(row) ?? [];
      const pattern = quoted.replaceAll('"', '');
      const attributes = pattern.startsWith('[attr]')
        ? ''
        : written.replace(/\S+/g, (word) => macros.get(word) ?? word);
      return [...attributes.matchAll(ATTRIBUTE)].map(([, sign, kind, value]) => {
        const matches = globMatcher(pattern.includes('/') ? pattern.replace(/^\//, '') : `**/${pattern}`);
        const covers = (path: string): boolean => isInside(path, folder) && matches(relativeTo(folder, path));
        return { kind, covers, isSet: sign === '' && value !== 'false' };
      });
    }),
  );
  if (marks.length === 0) return () => false;
  return (path) =>
    ['generated', 'vendored'].some((kind) => marks.findLast((mark) => mark.kind === kind && mark.covers(path))?.isSet);
}

/** Each `**` multiplies the ways that the library tries to match a path. */
function isCheap(line: string): boolean {
  return line.split('**').length <= 5;
}

/** The paths that a snapshot's own `.gitignore` files cover. */
export async function ignoredAmong(paths: readonly string[], snapshot: Snapshot): Promise<Set<string>> {
  if (paths.length === 0) return new Set();
  const { default: ignore } = await import('ignore');
  const files = (await readAllNamed(snapshot, '.gitignore')).map(({ folder, text }) => ({
    folder,
    rules: ignore({ ignorecase: false, allowRelativePaths: true }).add(text.split(/\r?\n/).filter(isCheap)),
  }));
  const isIgnored = (path: string): boolean => {
    const answers = files
      .filter(({ folder }) => isInside(folderOf(path), folder))
      .map(({ folder, rules }) => rules.test(relativeTo(folder, path)));
    return answers.findLast(({ ignored, unignored }) => ignored || unignored)?.ignored ?? false;
  };
  return new Set(paths.filter(isIgnored));
}

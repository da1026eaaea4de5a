import type { Facts } from '../../../facts/types.js';
import type { Snapshot } from '../../../snapshot/types.js';
import { getOrAdd } from '../../../support/collections.js';
import { nameOf } from '../../../support/paths.js';
import { anyGlobMatcher } from '../../../support/patterns.js';
import { distinctWords } from '../../../support/text.js';
import { CONVENTIONS } from '../conventions.js';
import type { JavaFile } from './files.js';
import type { Module, Modules } from './modules.js';
import { captured, readEach } from './texts.js';

/** Whether a type may come from a generator, another language, or a file that does not parse. */
export type UnreadTypes = (from: JavaFile, name: string) => boolean;

const DECLARATION = /(?:\b(?:class|interface|object|trait|enum|record)\s+(?!class\b)|\bJvmName\(")([\p{L}\p{N}_$]+)/gu;

export async function loadUnreadTypes(
  snapshot: Snapshot,
  sources: ReadonlyMap<string, Facts>,
  modules: Modules,
): Promise<UnreadTypes> {
  const isCode = anyGlobMatcher(CONVENTIONS.otherLanguages);
  const isSchema = anyGlobMatcher(CONVENTIONS.schemas);
  const isGenerated = anyGlobMatcher(CONVENTIONS.generatedTypes);
  const found = await readEach(
    snapshot,
    (path) => isCode(path) || isSchema(path),
    (text, path) => [...namesAfterFile(path), ...(isCode(path) ? captured(text, DECLARATION) : distinctWords(text))],
  );
  for (const [path, { problem, guessedUses = [] }] of sources) {
    if (problem?.fatal) found.set(path, [...namesAfterFile(path), ...guessedUses]);
  }
  const holders = new Map<string, Set<Module>>();
  for (const [path, names] of found) {
    for (const name of names) getOrAdd(holders, name, () => new Set()).add(modules.holding(path));
  }
  return ({ module }, name) =>
    isGenerated(name) ||
    [...(holders.get(name) ?? [])].some(
      (holder) => holder.isLoose || holder.build === module.build || modules.classPathOf(module).has(holder),
    );
}

/** Compilers and generators name a class after its file. */
function namesAfterFile(path: string): string[] {
  const stem = nameOf(path)
    .replace(/\..*/, '')
    .replace(/(?:^|[-_])(.)/g, (_, letter: string) => letter.toUpperCase());
  return ['', 'Kt', 'OuterClass', 'Parser', 'Lexer'].map((suffix) => stem + suffix);
}

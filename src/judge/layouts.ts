import type { Facts } from '../facts/types.js';
import { differOnlyInBodies } from '../graph/bodies.js';
import type { Graph, LinkedFile } from '../graph/types.js';
import { languageOf } from '../languages/index.js';
import type { Language, Layout, Recalled } from '../languages/language.js';
import type { Veiled } from '../snapshot/documents.js';
import type { Snapshot } from '../snapshot/types.js';
import { watchReads } from '../snapshot/watched.js';
import type { Made, Settings } from './stored-graph.js';

export interface Opened {
  layout: Layout;
  own: ReadonlyMap<string, Facts>;
  settings: Settings;
}

/** A graph to take over from. `hasSamePaths` leaves out the documents that nothing asked for. */
export interface Forerunner extends Made {
  hasSamePaths: boolean;
}

/** `similar` is a graph of the very same paths. */
export async function openLayout(
  snapshot: Veiled,
  language: Language,
  own: Opened['own'],
  { earlier, similar }: { earlier?: Forerunner; similar?: Made & { graph: Graph } },
): Promise<Opened> {
  const watched = watchReads(snapshot);
  const lender = similar?.graph.files.find(({ layout }) => layout.language === language.name)?.layout;
  const recalled = earlier && recall(earlier, snapshot, language, own);
  const layout = await language.openLayout(watched.snapshot, own, lender, recalled);
  // A layout that borrows does not read again what its lender did.
  const borrowed = [similar, recalled && earlier].flatMap((made) =>
    (made?.settings[language.name]?.inputs ?? []).map(([path]) => path),
  );
  const read = [...new Set([...watched.read, ...borrowed])].filter((path) => snapshot.entries.has(path)).sort();
  const settings: Settings = {
    inputs: read.map((path) => [path, snapshot.entries.get(path)?.id ?? '']),
    withAnyName: layout.withAnyName ?? [],
  };
  return { layout, own, settings };
}

function recall(earlier: Forerunner, snapshot: Snapshot, { name }: Language, own: Opened['own']): Recalled | undefined {
  const notes = earlier.notes[name];
  const readTheSame = earlier.settings[name]?.inputs.every(([path, id]) => snapshot.entries.get(path)?.id === id);
  if (notes === undefined || !readTheSame || !earlier.hasSamePaths) return undefined;
  const replaced = earlier.links.files.filter(({ path, facts }) => (own.get(path) ?? facts) !== facts);
  return { notes, replaced: new Map(replaced.map(({ path, facts }) => [path, facts])) };
}

/** Of a language's files in an earlier graph: those whose imports lead where they did (all, in order, or none), and those whose links may stand. */
export function reusableOf(
  earlier: Forerunner,
  { layout, own, settings }: Opened,
): { resolved: readonly LinkedFile[]; linked: readonly LinkedFile[] | undefined } {
  const before = earlier.settings[layout.language];
  const files = earlier.links.files.filter(({ path }) => languageOf(path)?.language.name === layout.language);
  const setsTheSame = ({ path, facts }: LinkedFile): boolean =>
    own.get(path) === facts ||
    (layout.names
      ? differOnlyInBodies(own.get(path), facts, layout.names)
      : JSON.stringify(own.get(path)?.details) === JSON.stringify(facts.details));
  if (earlier.hasSamePaths && JSON.stringify(before) === JSON.stringify(settings) && files.every(setsTheSame)) {
    return { resolved: files, linked: files };
  }
  // Without these, settings act on linking only through where imports lead, which is compared file by file.
  const [had, has] = [new Set(before?.withAnyName), new Set(settings.withAnyName)];
  const decidesNames =
    layout.names !== undefined || !before || files.some(({ path }) => own.has(path) && had.has(path) !== has.has(path));
  return { resolved: [], linked: decidesNames ? undefined : files };
}

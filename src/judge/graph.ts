import type { Analysis } from '../engine/evaluate.js';
import type { FactsCache } from '../facts/cache.js';
import { link } from '../graph/link.js';
import type { Graph, Source } from '../graph/types.js';
import type { Snapshot } from '../snapshot/types.js';
import { itemAt } from '../support/collections.js';
import { compareText } from '../support/text.js';
import { loadGeneratedMarks } from './attributes.js';
import { collectFacts, type Progress, type SnapshotFacts } from './facts.js';

type Linked = Omit<Analysis, 'config'>;

/** Lets the base of one run be the head of the next without being linked again. */
export type KnownGraphs = WeakMap<Snapshot, Linked>;

export interface LinkOptions {
  cache: FactsCache;
  graphs?: KnownGraphs;
  progress?: Progress;
}

export async function linkAll(snapshots: readonly Snapshot[], options: LinkOptions): Promise<Linked[]> {
  const { cache, graphs = new WeakMap<Snapshot, Linked>(), progress } = options;
  const unknown = snapshots.filter((snapshot) => !graphs.has(snapshot));
  const facts = await collectFacts(unknown, cache, progress);
  cache.save();
  for (const [index, snapshot] of unknown.entries()) {
    const [similar] = snapshots.flatMap((other) => graphs.get(other) ?? []);
    graphs.set(snapshot, await buildGraph(snapshot, itemAt(facts, index), similar?.graph));
  }
  return snapshots.flatMap((snapshot) => graphs.get(snapshot) ?? []);
}

async function buildGraph(snapshot: Snapshot, facts: SnapshotFacts, similar?: Graph): Promise<Linked> {
  const marksGenerated = await loadGeneratedMarks(snapshot);
  const byLanguage = [...facts].map(async ([language, own]) => {
    const layout = await language.openLayout(
      snapshot,
      own,
      similar?.files.find(({ layout }) => layout.language === language.name)?.layout,
    );
    return [...own].map(([path, facts]): Source => ({
      path,
      facts,
      layout,
      generated: facts.generated ?? marksGenerated(path),
    }));
  });
  const sources = (await Promise.all(byLanguage)).flat().sort((a, b) => compareText(a.path, b.path));
  return { graph: link(sources, new Set(snapshot.entries.keys())), marksGenerated };
}

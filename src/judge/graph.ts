import type { Analysis } from '../engine/evaluate.js';
import type { FactsCache } from '../facts/cache.js';
import type { Facts } from '../facts/types.js';
import { link } from '../graph/link.js';
import type { Graph, Source } from '../graph/types.js';
import { listingOf } from '../snapshot/digests.js';
import { answersIn, givesAnswers, veil, veiledListingOf, type Question } from '../snapshot/documents.js';
import type { Snapshot } from '../snapshot/types.js';
import { itemAt } from '../support/collections.js';
import { timed } from '../support/phases.js';
import { compareText } from '../support/text.js';
import { loadGeneratedMarks } from './attributes.js';
import { collectFacts, type Progress, type SnapshotFacts } from './facts.js';
import { openLayout, reusableOf, type Opened } from './layouts.js';
import { sourcesDigest } from './sources.js';
import { decodeGraph, encodeGraph, type Made } from './stored-graph.js';

export interface Linked extends Omit<Analysis, 'config'>, Made {
  /** A digest of all paths. */
  wholeListing: string;
  /** Shared with the graphs that borrow its layouts. */
  asked: Set<Question>;
}

/** Lets the base of one run be the head of the next without being linked again. */
export type KnownGraphs = WeakMap<Snapshot, Linked>;

export interface LinkOptions {
  cache: FactsCache;
  graphs?: KnownGraphs;
  progress?: Progress;
}

/** Links the last snapshot first, and each other as a difference from one that is at hand. */
export async function linkAll(snapshots: readonly Snapshot[], options: LinkOptions): Promise<Linked[]> {
  const { cache, graphs = new WeakMap<Snapshot, Linked>(), progress } = options;
  const unknown = snapshots.filter((snapshot) => !graphs.has(snapshot)).reverse();
  const { facts, factsOf, keyOf } = await timed('facts', () => collectFacts(unknown, cache, progress));
  await timed('cache', cache.save);
  const kept = cache.graphs.names();
  for (const [index, snapshot] of unknown.entries()) {
    const [similar] = snapshots.flatMap((other) => graphs.get(other) ?? []);
    const name = (): string => sourcesDigest(snapshot);
    const nearest = kept.length > 0 && kept.includes(name()) ? name() : similar ? undefined : kept[0];
    const stored = nearest === undefined ? undefined : cache.graphs.take(nearest);
    const earlier = (stored && (await timed('cache', () => decodeGraph(stored, factsOf)))) ?? similar;
    const linked = await buildGraph(snapshot, itemAt(facts, index), earlier, similar);
    graphs.set(snapshot, linked);
    // A work tree will hardly be seen again. The index is the next commit, which then takes the place of this one.
    const isPassing = snapshot.name === 'worktree' ? similar !== undefined : unknown[index + 1]?.name === 'staged';
    if (isPassing || (nearest === name() && earlier && isAsMade(linked, earlier))) continue;
    await timed('cache', () => cache.graphs.put(name(), () => encodeGraph(linked, (path) => keyOf(snapshot, path))));
  }
  return snapshots.flatMap((snapshot) => graphs.get(snapshot) ?? []);
}

async function buildGraph(snapshot: Snapshot, facts: SnapshotFacts, made?: Made, other?: Linked): Promise<Linked> {
  const [listing, wholeListing] = [veiledListingOf(snapshot), listingOf(snapshot)];
  const earlier = made && { ...made, hasSamePaths: made.listing === listing && givesAnswers(snapshot, made.answers()) };
  const similar = other?.wholeListing === wholeListing ? other : undefined;
  const asked = similar?.asked ?? new Set();
  if (earlier?.hasSamePaths) for (const [question] of earlier.answers()) asked.add(question);
  const veiled = veil(snapshot, asked);
  const [marksGenerated, opened] = await timed('manifests', () =>
    Promise.all([
      loadGeneratedMarks(snapshot),
      Promise.all([...facts].map(([language, own]) => openLayout(veiled, language, own, { earlier, similar }))),
    ]),
  );
  const reuse = new Map(opened.map((one) => [one.layout.language, earlier && reusableOf(earlier, one)]));
  const sourcesOf = ({ layout, own }: Opened): Source[] => {
    const resolved = reuse.get(layout.language)?.resolved;
    return [...own.keys()].map((path, index) => {
      const facts = own.get(path) as Facts;
      const known = resolved?.[index];
      const resolutions =
        known?.facts === facts && known.path === path
          ? known.resolutions
          : facts.imports.map((fact) => layout.resolve(path, fact));
      return { path, facts, layout, resolutions, generated: facts.generated ?? marksGenerated(path) };
    });
  };
  const sources = await timed('imports', () => inOrderOfPath(opened.map(sourcesOf)));
  const graph: Graph = await timed('link', () =>
    link(
      sources,
      similar?.graph.paths ?? new Set(snapshot.entries.keys()),
      earlier && { links: earlier.links, holdsFor: (name) => reuse.get(name)?.linked },
    ),
  );
  const settings = Object.fromEntries(opened.map((one) => [one.layout.language, one.settings]));
  const notes = Object.fromEntries(opened.map(({ layout }) => [layout.language, layout.notes]));
  const answers: Made['answers'] = () => answersIn(snapshot, asked);
  return { graph, marksGenerated, links: graph.links, listing, wholeListing, asked, answers, settings, notes };
}

function inOrderOfPath(byLanguage: Source[][]): Source[] {
  return byLanguage.length === 1
    ? itemAt(byLanguage, 0)
    : byLanguage.flat().sort((a, b) => compareText(a.path, b.path));
}

function isAsMade({ links, listing, settings }: Made, earlier: Made): boolean {
  return (
    links === earlier.links &&
    listing === earlier.listing &&
    JSON.stringify(settings) === JSON.stringify(earlier.settings)
  );
}

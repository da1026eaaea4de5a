import type { Analysis } from '../engine/evaluate.js';
import { link } from '../graph/link.js';
import type { Source } from '../graph/types.js';
import type { Snapshot } from '../snapshot/types.js';
import { compareText } from '../support/text.js';
import { loadGeneratedMarks } from './attributes.js';
import type { SnapshotFacts } from './facts.js';

export async function buildGraph(snapshot: Snapshot, facts: SnapshotFacts): Promise<Omit<Analysis, 'config'>> {
  const marksGenerated = await loadGeneratedMarks(snapshot);
  const byLanguage = [...facts].map(async ([language, own]) => {
    const layout = await language.openLayout(snapshot, own);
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

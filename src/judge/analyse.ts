import { PACKAGE_PREFIX, splitEntry, type Config } from '../config/types.js';
import { evaluate } from '../engine/evaluate.js';
import type { Graph } from '../graph/types.js';
import type { Report } from '../report/types.js';
import { brokenReference } from '../rules/broken-reference.js';
import { RULES } from '../rules/index.js';
import { loosened } from '../rules/loosened.js';
import { pathsNamed } from '../snapshot/named.js';
import type { Range } from '../snapshot/range.js';
import type { Repository } from '../snapshot/repository.js';
import type { Snapshot } from '../snapshot/types.js';
import { watchReads } from '../snapshot/watched.js';
import { itemAt } from '../support/collections.js';
import { anyPatternMatcher } from '../support/patterns.js';
import { timed } from '../support/phases.js';
import { ATTRIBUTES } from './attributes.js';
import { compareFiles } from './changes.js';
import { loadConfigs } from './config.js';
import { linkAll, type Linked, type LinkOptions } from './graph.js';
import { loadHistory, type HistoryAt } from './history.js';
import { searchOtherFiles } from './mentions.js';
import { loadOwners } from './owners.js';
import { haveSameSources } from './sources.js';
import { keepStanding } from './standing.js';

export interface JudgeOptions extends LinkOptions {
  /** The absolute path of a rules file, instead of the usual one. */
  config?: string;
  /** The absolute path of an lcov or Cobertura file for the head. */
  coverage?: string;
  /** Findings that were there before will be shown, not only counted. */
  withExisting?: boolean;
  /** Instead of asking git for the history of each base. */
  historyAt?: HistoryAt;
}

export async function analyse(repository: Repository, range: Range, options: JudgeOptions): Promise<Report> {
  const { base, head } = range;
  const { cache, graphs = new WeakMap<Snapshot, Linked>() } = options;
  const watched = watchReads(head);
  const configs = await loadConfigs({ base, head: watched.snapshot }, repository.folder, options.config);
  const report = await judgeUnder(repository, configs, range, { ...options, graphs });
  // A work tree with edited source will hardly be the base of a later run.
  const mayRecur = head.name !== 'worktree' || !base || haveSameSources(base, head);
  const linked = graphs.get(head);
  if (linked && mayRecur && options.config === undefined && hasOnlyOldFindings(report, configs.head)) {
    const manifests = Object.values(linked.settings).flatMap(({ inputs }) => inputs.map(([path]) => path));
    const inputs = [...watched.read, ...manifests, ...pathsNamed(head, ATTRIBUTES)];
    const answers = allPatternsMatchSource(configs.head, linked.graph) ? linked.answers() : undefined;
    keepStanding(cache.standings, head, { inputs, answers }, report);
  }
  return report;
}

/** Otherwise a document may decide whether a pattern is idle. */
function allPatternsMatchSource({ written }: Config, { files }: Graph): boolean {
  return written.every(({ text, contract }) => {
    const matches = anyPatternMatcher([contract === undefined ? splitEntry(text).pattern : text]);
    return text.startsWith(PACKAGE_PREFIX) || files.some(({ path }) => matches(path));
  });
}

/** What is found only once is not carried over. What is hidden, or is broken and not reported, would count next time. */
function hasOnlyOldFindings({ findings }: Report, { rules }: Config): boolean {
  const passing = new Set(RULES.filter((rule) => rule.about === 'once' && rule !== loosened).map(({ id }) => id));
  const seesAll = [brokenReference, loosened].every(({ id }) => rules[id]?.severity !== 'off');
  return seesAll && findings.every(({ rule }) => passing.has(rule));
}

export async function judgeUnder(
  repository: Repository,
  configs: Record<'head' | 'base', Config>,
  { base, head }: Range,
  options: JudgeOptions,
): Promise<Report> {
  const { withExisting = false, historyAt = (commit) => loadHistory(repository, commit, options.cache) } = options;
  const [linked, history, coverage, ownersOf] = await Promise.all([
    linkAll(base ? [head, base] : [head], options),
    base?.name ? historyAt(base.name) : undefined,
    options.coverage === undefined
      ? undefined
      : (await import('./coverage.js')).loadCoverage(options.coverage, repository.folder, head),
    base && loadOwners(base),
  ]);
  const records = { history, coverage, ownersOf };
  const headAnalysis = { ...itemAt(linked, 0), config: configs.head };
  const baseAnalysis = base && {
    ...itemAt(linked, 1),
    config: configs.base,
    changes: await compareFiles(base, head, { base: itemAt(linked, 1).graph, head: headAnalysis.graph }),
  };
  const conclusions = await timed('rules', async () => {
    const { wanted, conclude } = evaluate({ head: headAnalysis, base: baseAnalysis, records }, withExisting);
    return conclude(await searchOtherFiles(head, wanted));
  });
  const shown = [...conclusions.findings, ...(withExisting ? conclusions.existing : [])];
  return {
    ...conclusions,
    base: base?.name || null,
    head: head.name,
    rules: RULES.map(({ id, docs }) => ({ id, ...docs })),
    sources: await readSources(head, new Set(shown.map(({ path }) => path))),
  };
}

async function readSources(head: Snapshot, paths: ReadonlySet<string>): Promise<Report['sources']> {
  const present = [...paths].filter((path) => head.entries.has(path));
  return new Map(await Promise.all(present.map(async (path) => [path, (await head.read(path)).bytes] as const)));
}

import type { Config } from '../config/types.js';
import { evaluate } from '../engine/evaluate.js';
import { cacheFolderIn, diskCache, memoryCache, type FactsCache } from '../facts/cache.js';
import type { Report } from '../report/types.js';
import { RULES } from '../rules/index.js';
import type { Range } from '../snapshot/range.js';
import type { Repository } from '../snapshot/repository.js';
import type { Snapshot } from '../snapshot/types.js';
import { itemAt } from '../support/collections.js';
import { compareFiles } from './changes.js';
import { loadConfigs } from './config.js';
import { linkAll, type LinkOptions } from './graph.js';
import { loadHistory } from './history.js';
import { searchOtherFiles } from './mentions.js';
import { loadOwners } from './owners.js';

export interface JudgeOptions extends LinkOptions {
  /** The absolute path of a rules file, instead of the usual one. */
  config?: string;
  /** The absolute path of an lcov or Cobertura file for the head. */
  coverage?: string;
  /** Findings that were there before will be shown, not only counted. */
  withExisting?: boolean;
}

export function openCache(repository: Repository, isKept: boolean): FactsCache {
  return isKept ? diskCache(cacheFolderIn(repository.commonFolder)) : memoryCache();
}

/** Judges a head against a base. Every front end goes through here. */
export async function judge(repository: Repository, range: Range, options: JudgeOptions): Promise<Report> {
  return judgeUnder(repository, await loadConfigs(range, repository.folder, options.config), range, options);
}

export async function judgeUnder(
  repository: Repository,
  configs: Record<'head' | 'base', Config>,
  { base, head }: Range,
  options: JudgeOptions,
): Promise<Report> {
  const { withExisting = false } = options;
  const [linked, history, coverage, ownersOf] = await Promise.all([
    linkAll(base ? [head, base] : [head], options),
    base?.name ? loadHistory(repository, base.name, options.cache) : undefined,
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
  const { wanted, conclude } = evaluate({ head: headAnalysis, base: baseAnalysis, records }, withExisting);
  const conclusions = conclude(await searchOtherFiles(head, wanted));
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

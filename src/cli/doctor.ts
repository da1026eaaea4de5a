import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { findRulesFile } from '../config/load.js';
import { cacheFolderIn } from '../facts/cache.js';
import { hookState, shown } from '../hook/site.js';
import { diagnose, type CacheState } from '../insight/diagnosis.js';
import { diagnosisLines } from '../insight/diagnosis-text.js';
import { ignoredAmong } from '../judge/attributes.js';
import type { Repository } from '../snapshot/repository.js';
import { writeJson, writeLines } from './output.js';
import { chosenRules, withView, type ViewOptions } from './view.js';

export async function doctor(options: ViewOptions): Promise<void> {
  const diagnosis = await withView({ all: true }, chosenRules(options), async ({ repository, head, after }) => ({
    version: GATE_VERSION,
    rulesFile: options.config ?? findRulesFile({ has: (path) => head.entries.has(path), text: head.text }) ?? null,
    ...(await diagnose(after, head, (paths) => ignoredAmong(paths, head))),
    hook: await hookState(repository),
    cache: cacheState(repository),
  }));
  return options.format === 'json' ? writeJson(diagnosis) : writeLines(diagnosisLines(diagnosis));
}

function cacheState(repository: Repository): CacheState {
  const folder = cacheFolderIn(repository.commonFolder);
  const path = shown(repository, folder);
  try {
    const sizes = readdirSync(folder).map((name) => statSync(join(folder, name), { throwIfNoEntry: false })?.size ?? 0);
    return { path, bytes: sizes.reduce((sum, size) => sum + size, 0) };
  } catch {
    // The report shows a cache that cannot be read as what it is to a run: empty.
    return { path, bytes: 0 };
  }
}

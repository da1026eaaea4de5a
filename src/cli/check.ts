import { resolve } from 'node:path';
import { judge, openCache } from '../judge/judge.js';
import { judgeStaged } from '../judge/merge.js';
import { blocks, FORMATS, type Format } from '../report/formats.js';
import { tallyOf } from '../report/summary.js';
import { openRange, type RangeRequest } from '../snapshot/range.js';
import { withRepository } from '../snapshot/repository.js';
import { timed } from '../support/phases.js';
import { endOnceWritten, wantsColour, writeResult } from './output.js';
import { withProgress } from './progress.js';

export interface CheckOptions extends RangeRequest {
  config?: string;
  coverage?: string;
  format: Format;
  output?: string;
  failOn: 'fail' | 'warn';
  cache: boolean;
  quiet?: boolean;
}

export async function check(options: CheckOptions): Promise<void> {
  const report = await withRepository({ folder: process.cwd(), env: process.env }, (repository) =>
    withProgress(
      async (progress) =>
        (options.staged ? judgeStaged : judge)(
          repository,
          await timed('git', () => openRange(repository, options, repository.openedAt)),
          {
            config: options.config === undefined ? undefined : resolve(options.config),
            coverage: options.coverage === undefined ? undefined : resolve(options.coverage),
            cache: openCache(repository, options.cache),
            withExisting: options.format === 'sarif' || options.format === 'html',
            progress,
          },
        ),
      options.quiet,
    ),
  );
  const isBrief = options.quiet && options.format === 'text' && report.verdict === 'pass';
  const render = isBrief ? () => `gate: pass, ${tallyOf(report)}\n` : await FORMATS[options.format]();
  writeResult(render(report, { colour: options.output === undefined && wantsColour() }), options.output);
  process.exitCode = blocks(report.verdict, options.failOn) ? 1 : 0;
  endOnceWritten();
}

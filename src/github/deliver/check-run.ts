import { randomUUID } from 'node:crypto';
import type { Annotation } from '../annotations.js';
import { DEFAULT_CATEGORY } from '../inputs.js';
import type { Presentation } from '../presentation.js';
import type { Api } from './api.js';

const BATCH = 50;
const MAX_SUMMARY_BYTES = 65_535;
const LEVELS = { fail: 'failure', warn: 'warning', note: 'notice' } as const;

export interface CheckRunOptions {
  category: string;
  runUrl: string | undefined;
  /** Told how many annotations have arrived so far. */
  onAnnotated(amount: number): void;
}

/** The run is complete from its first request on, so no failure can leave it pending. */
export async function publishCheckRun(api: Api, shown: Presentation, options: CheckRunOptions): Promise<void> {
  const { octokit, repository, retry } = api;
  const { checks } = octokit.rest;
  const { commit, conclusion, headline, annotations } = shown;
  const { category, runUrl, onAnnotated } = options;
  // Not "Gate", which is what people call the job: two checks of one name confuse branch protection.
  const name = category === DEFAULT_CATEGORY ? 'Gate report' : `Gate report (${category})`;
  const text = { title: headline, summary: shown.page({ maxBytes: MAX_SUMMARY_BYTES, withDiagram: false }) };
  const outputFrom = (start: number): typeof text & { annotations: CheckAnnotation[] } => ({
    ...text,
    annotations: annotations.slice(start, start + BATCH).map(checkAnnotation),
  });

  const ownId = randomUUID();
  const identity = { ...repository, name, head_sha: commit, external_id: ownId, details_url: runUrl };
  const id = await retry(
    async () => (await checks.create({ ...identity, status: 'completed', conclusion, output: outputFrom(0) })).data.id,
    async () => {
      const query = { ...repository, ref: commit, check_name: name, filter: 'all', per_page: 100 } as const;
      const runs = await retry(() => octokit.paginate(checks.listForRef, query));
      return runs.find((run) => run.external_id === ownId)?.id;
    },
  );
  const run = { ...repository, check_run_id: id };
  for (let start = BATCH; start < annotations.length; start += BATCH) {
    onAnnotated(start);
    await retry<unknown>(
      () => checks.update({ ...run, output: outputFrom(start) }),
      async () => (await retry(() => checks.get(run))).data.output.annotations_count > start || undefined,
    );
  }
  onAnnotated(annotations.length);
}

interface CheckAnnotation extends Pick<Annotation, 'path' | 'title' | 'message'> {
  start_line: number;
  end_line: number;
  annotation_level: (typeof LEVELS)[keyof typeof LEVELS];
}

function checkAnnotation({ severity, path, line, title, message }: Annotation): CheckAnnotation {
  return { path, start_line: line, end_line: line, annotation_level: LEVELS[severity], title, message };
}

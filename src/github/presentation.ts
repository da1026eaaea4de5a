import { blocks } from '../report/formats.js';
import { renderFailurePage, renderPage, type PageOptions } from '../report/markdown.js';
import { code } from '../report/markdown/escape.js';
import type { Locate } from '../report/markdown/links.js';
import { encodePath } from '../report/places.js';
import { tallyOf } from '../report/summary.js';
import type { Analysis } from './analyse.js';
import { annotationsOf, type Annotation } from './annotations.js';
import { DEFAULT_CATEGORY, type Inputs } from './inputs.js';
import { eventCommit, type Job } from './job.js';

/** What people are shown of a run, whether or not it reached a verdict. */
export interface Presentation {
  commit: string;
  /** `failure` fails the job. */
  conclusion: 'success' | 'neutral' | 'failure';
  headline: string;
  annotations: Annotation[];
  page(limits: Pick<PageOptions, 'maxBytes' | 'withDiagram'>): string;
}

export function presentVerdict(analysis: Analysis, job: Job, inputs: Inputs): Presentation {
  const { report, commits } = analysis;
  const { failOn } = inputs;
  const isBlocking = failOn !== 'never' && blocks(report.verdict, failOn);
  const locate = locator(analysis, job);
  const notice = noticeOf(report.verdict, failOn);
  return {
    commit: commits.shown,
    conclusion: isBlocking ? 'failure' : report.verdict === 'pass' ? 'success' : 'neutral',
    headline: tallyOf(report),
    annotations: annotationsOf(report, locate),
    // Readers know the pull request's own commit, and not GitHub's merge of it.
    page: (limits) =>
      renderPage({ ...report, head: commits.shown }, { ...frameOf(job, inputs), notice, locate, ...limits }),
  };
}

export function presentFailure(reason: string, job: Job, inputs: Inputs): Presentation {
  return {
    commit: eventCommit(job),
    conclusion: 'failure',
    headline: 'Could not judge this change',
    annotations: [],
    page: () => renderFailurePage(reason, frameOf(job, inputs)),
  };
}

/** Says so when the job's result is not the one that the verdict suggests. */
function noticeOf(verdict: Analysis['report']['verdict'], failOn: Inputs['failOn']): string {
  if (verdict === 'fail' && failOn === 'never') return 'The job still passes, since `fail-on` is `never`.';
  return verdict === 'warn' && failOn === 'warn' ? 'The job fails, since `fail-on` is `warn`.' : '';
}

function frameOf({ runUrl }: Job, { category }: Inputs): PageOptions {
  return {
    title: category === DEFAULT_CATEGORY ? 'Gate' : `Gate (${code(category)})`,
    footer: runUrl && `[Job log](${runUrl})`,
  };
}

function locator({ commits, toShown }: Analysis, { repositoryUrl }: Job): Locate {
  return (place) => {
    const shown = place.side === 'head' ? toShown(place.path, place.line) : undefined;
    const commit = shown ? commits.shown : (commits[place.side] ?? commits.head);
    const { path, line } = shown ?? place;
    // GitHub renders these, and a rendered file has no lines.
    const query = /\.(md|mdx)$/i.test(path) ? '?plain=1' : '';
    return { path, line, url: `${repositoryUrl}/blob/${commit}/${encodePath(path)}${query}#L${line}` };
  };
}

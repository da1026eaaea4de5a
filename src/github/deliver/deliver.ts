import { once } from '../../support/collections.js';
import type { Analysis } from '../analyse.js';
import type { Inputs } from '../inputs.js';
import type { Job } from '../job.js';
import { annotate, announce, log } from '../log.js';
import type { Presentation } from '../presentation.js';
import { withoutToken } from '../token.js';
import { connect, type Api } from './api.js';
import { publishCheckRun } from './check-run.js';
import { uploadSarif, uploadTarget } from './code-scanning.js';
import { publishComment } from './comment.js';
import { warningsOf, type Channel, type Problem } from './problems.js';

const CHECK_RUN: Channel = { name: 'the check run', input: 'check-run', permission: 'checks' };
const COMMENT: Channel = { name: 'the comment', input: 'comment', permission: 'pull-requests' };
const SARIF: Channel = { name: 'the SARIF upload', input: 'sarif', permission: 'security-events' };

/** Sends a run's results to GitHub. What fails becomes a warning. `scan` is absent when there is no verdict. */
export async function deliver(
  job: Job,
  inputs: Inputs,
  shown: Presentation,
  scan?: { analysis: Analysis; sarif: string },
): Promise<void> {
  const { event, runUrl, graphqlUrl } = job;
  const { category, token } = inputs;
  const sends = new Map<Channel, (api: Api) => Promise<void>>();
  let annotated = 0;
  if (inputs.checkRun) {
    const onAnnotated = (amount: number): void => void (annotated = amount);
    sends.set(CHECK_RUN, (api) => publishCheckRun(api, shown, { category, runUrl, onAnnotated }));
  }
  if (inputs.comment && event.kind === 'pull request') {
    sends.set(COMMENT, (api) => publishComment(api, shown, { category, graphqlUrl, pullRequest: event.number }));
  }
  if (inputs.sarif && scan) {
    const target = uploadTarget(job, scan.analysis);
    if ('ref' in target) sends.set(SARIF, (api) => uploadSarif(api, scan.analysis, target.ref, scan.sarif));
    else log(`Nothing goes to code scanning: ${target.reason}.`);
  }

  const openApi = once(() => connect(job, token));
  const attempts = [...sends].map(([channel, send]) =>
    openApi()
      .then(send)
      .then(
        (): Problem[] => [],
        (error: unknown) => [{ channel, error }],
      ),
  );
  const problems = (await Promise.all(attempts)).flat();
  // Warnings go first, since the runner shows only ten.
  for (const warning of warningsOf(problems, event)) announce('warn', withoutToken(warning, token));
  // Those that the check run holds would stand on their lines twice.
  annotate(shown.annotations.slice(annotated));
}

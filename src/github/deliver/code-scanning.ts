import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import type { Analysis } from '../analyse.js';
import { isInMergeQueue, type Job } from '../job.js';
import { log } from '../log.js';
import type { Api } from './api.js';
import { Undeliverable } from './problems.js';
import { refusalOf } from './refusal.js';

const MOST_RESULTS = 25_000;
const MAX_ZIPPED_BYTES = 10_000_000;
const POLL_WAITS_MS = [0, 1000, 2000, 4000];

/** The ref whose tree was judged, or why nothing may be uploaded. */
export function uploadTarget(job: Job, { commits, report }: Analysis): { ref: string } | { reason: string } {
  const { event, sha, ref } = job;
  if (isInMergeQueue(job)) return { reason: "a merge queue's branch does not last" };
  const unread = new Set(report.analysed.skipped.map(({ path }) => path));
  if (commits.base && report.findings.some(({ path }) => unread.has(path))) {
    return { reason: 'a changed file could not be read, and its alerts would be closed as fixed' };
  }
  if (event.kind !== 'pull request') {
    return commits.head === sha ? { ref } : { reason: `the commit that is checked out is not that of ${ref}` };
  }
  if (commits.head === event.head) return { ref: `refs/pull/${event.number}/head` };
  return { ref: ref || `refs/pull/${event.number}/merge` };
}

export async function uploadSarif(api: Api, { report }: Analysis, ref: string, sarif: string): Promise<void> {
  const { octokit, repository, retry } = api;
  const zipped = gzipSync(sarif);
  const amount = report.findings.length + report.existing.length;
  if (amount > MOST_RESULTS || zipped.length > MAX_ZIPPED_BYTES) {
    throw new Undeliverable(
      `${amount} findings are more than code scanning takes. Narrow them with \`ignore\` in gate.yml, or set \`sarif: false\`.`,
    );
  }
  // An upload replaces the one before it, so a repeat doubles nothing.
  const upload = { ...repository, commit_sha: report.head, ref, sarif: zipped.toString('base64') };
  const { id } = (await retry(() => octokit.rest.codeScanning.uploadSarif(upload))).data;
  if (!id || !(await awaitProcessing(api, id))) {
    log('Code scanning has the SARIF file, and has not yet confirmed that it processed it.');
  }
}

async function awaitProcessing({ octokit, repository }: Api, id: string): Promise<boolean> {
  for (const wait of POLL_WAITS_MS) {
    await sleep(wait);
    const answer = await octokit.rest.codeScanning.getSarif({ ...repository, sarif_id: id }).catch(refusalOf);
    // A new upload may be unknown for a moment.
    if (answer?.status === 404) continue;
    if (!answer || !('data' in answer)) return false;
    const { processing_status: status, errors } = answer.data;
    if (status === 'complete') return true;
    if (status === 'failed') throw new Error(`code scanning rejected the file (${(errors ?? []).join('; ')})`);
  }
  return false;
}

import { sarifOf } from '../report/sarif.js';
import { renderText } from '../report/text.js';
import { messageOf } from '../support/errors.js';
import { analyse, type Analysis } from './analyse.js';
import { deliver } from './deliver/deliver.js';
import { readInputs, type Inputs } from './inputs.js';
import { readJob, type Job } from './job.js';
import { announce, log } from './log.js';
import { setVerdictOutputs, writeReportFiles, writeSummary } from './outputs.js';
import { presentFailure, presentVerdict } from './presentation.js';
import { withoutToken } from './token.js';

/** True when the job passes. Throws when there is no verdict. */
export async function runAction(): Promise<boolean> {
  const inputs = readInputs();
  const job = await readJob(process.env);
  if (job.event.kind === 'deletion') {
    log('This push deletes its branch or tag, so there is nothing to judge.');
    setVerdictOutputs({ verdict: 'pass', findings: [], fixed: [] });
    return true;
  }
  const analysis = await analyse(job, inputs).catch(async (error: unknown) => {
    const reason = withoutToken(messageOf(error), inputs.token);
    const shown = presentFailure(reason, job, inputs);
    await writeSummary(shown).catch(warnOf('the job summary'));
    await deliver(job, inputs, shown);
    throw new Error(reason);
  });
  return publishVerdict(analysis, job, inputs);
}

async function publishVerdict(analysis: Analysis, job: Job, inputs: Inputs): Promise<boolean> {
  const { report } = analysis;
  const shown = presentVerdict(analysis, job, inputs);
  const sarif = JSON.stringify(sarifOf(report, inputs.category));
  const passes = shown.conclusion !== 'failure';
  log(renderText(report));
  if (!passes) announce('fail', `${shown.headline}. The job summary tells what to fix.`);
  setVerdictOutputs(report);
  await writeReportFiles(job, report, sarif).catch(warnOf('the report files'));
  await writeSummary(shown).catch(warnOf('the job summary'));
  await deliver(job, inputs, shown, { analysis, sarif });
  return passes;
}

function warnOf(what: string): (error: unknown) => void {
  return (error) => announce('warn', `Could not write ${what} (${messageOf(error)}). Check the runner's disk.`);
}

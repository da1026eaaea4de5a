import { lstatSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { findRulesFile } from '../config/load.js';
import { parseRulesFile } from '../config/parse.js';
import { RULES } from '../rules/index.js';
import type { ForeignConfig } from '../setup/convert.js';
import { planRules, type Plan } from '../setup/plan.js';
import { loadPreset } from '../setup/preset.js';
import { renderRulesFile } from '../setup/rules-file.js';
import { ACTION, renderWorkflow, WORKFLOW_PATH } from '../setup/workflow.js';
import { tryGit } from '../snapshot/git.js';
import { findCommits } from '../snapshot/range.js';
import type { Repository } from '../snapshot/repository.js';
import { GateError, messageOf } from '../support/errors.js';
import { count, decodeText } from '../support/text.js';
import { writeJson, writeLines } from './output.js';
import { pathReader, withView, type LoadConfigs, type View } from './view.js';

export interface InitOptions {
  from?: string;
  dryRun?: boolean;
  force?: boolean;
  format: string;
}

interface NewFile {
  path: string;
  content: string;
  written: boolean;
}

/** A rules file that is about to be replaced has no say, and may be broken. */
const presetOnly: LoadConfigs = async () => {
  const preset = await loadPreset();
  return { head: preset, base: preset };
};

export async function init(options: InitOptions): Promise<void> {
  const { plan, files } = await withView({ all: true }, presetOnly, (view) => setUp(view, options));
  if (options.format === 'json') {
    const contracts = plan.contracts.map(({ contract, against }) => ({ name: contract.name, importsAgainst: against }));
    return writeJson({ files, contracts, notConverted: plan.omissions });
  }
  if (!options.dryRun) return writeLines(summaryOf(plan, files));
  writeLines(
    files
      .map(({ path, content }) => `# ${path}\n${content}`)
      .join('\n---\n')
      .trimEnd()
      .split('\n'),
  );
  writeLines([`gate: nothing was written. ${FILL_IN_OWNER}`], process.stderr);
}

const FILL_IN_OWNER = `In the workflow, fill in OWNER of "${ACTION}": the account that hosts the Action.`;

async function setUp(
  { repository, head, after }: View,
  options: InitOptions,
): Promise<{ plan: Plan; files: NewFile[] }> {
  const { from, dryRun, force } = options;
  const has = (path: string): boolean => isOnDisk(join(repository.folder, path));
  const rulesPath = findRulesFile({ has, text: head.text }) ?? 'gate.yml';
  const plan = planRules(after, from === undefined ? undefined : readForeign(repository, from));
  if (from !== undefined && has(rulesPath) && !force && !dryRun) {
    throw new GateError(`${rulesPath} exists. See the converted rules with --dry-run, or replace it with --force.`);
  }
  const rules = renderRulesFile(plan);
  // Refuses what `gate check` would refuse, before anything is written.
  parseRulesFile(rules, rulesPath, RULES);
  const files = [
    { path: rulesPath, content: rules },
    {
      path: [WORKFLOW_PATH, WORKFLOW_PATH.replace(/yml$/, 'yaml')].find(has) ?? WORKFLOW_PATH,
      content: renderWorkflow(await defaultBranch(repository)),
    },
  ].map((file) => ({ ...file, written: !dryRun && (force === true || !has(file.path)) }));
  for (const file of files.filter(({ written }) => written)) write(repository, file);
  return { plan, files };
}

function isOnDisk(file: string): boolean {
  try {
    return Boolean(lstatSync(file));
  } catch {
    return false;
  }
}

function readForeign(repository: Repository, name: string): ForeignConfig {
  const [folder = ''] = pathReader(repository)(dirname(name));
  try {
    return { name, folder, text: decodeText(readFileSync(name)) ?? '' };
  } catch (error) {
    throw new GateError(`Could not read ${name} (${messageOf(error)}). Check the path given with --from.`);
  }
}

function write({ folder }: Repository, { path, content }: NewFile): void {
  const file = join(folder, path);
  try {
    mkdirSync(dirname(file), { recursive: true });
    // Writing through a link would change some other file.
    if (isOnDisk(file) && lstatSync(file).isSymbolicLink()) rmSync(file);
    writeFileSync(file, content);
  } catch (error) {
    throw new GateError(`Could not write ${path} (${messageOf(error)}). See its text with --dry-run.`);
  }
}

async function defaultBranch(repository: Repository): Promise<string> {
  const targetOf = async (ref: string): Promise<string> =>
    (await tryGit(repository, ['symbolic-ref', '--quiet', ref])).stdout
      .trim()
      .replace(/^refs\/(heads|remotes\/origin)\//, '');
  const usual = ['origin/main', 'origin/master', 'main', 'master'];
  const commits = await findCommits(repository, usual);
  const existing = usual.find((_, index) => commits[index])?.replace('origin/', '');
  return (await targetOf('refs/remotes/origin/HEAD')) || existing || (await targetOf('HEAD')) || 'main';
}

function summaryOf({ contracts, omissions }: Plan, [rules, workflow]: readonly NewFile[]): string[] {
  const fateOf = (file: NewFile | undefined): string =>
    file?.written
      ? `Wrote ${file.path}.`
      : `Kept ${file?.path} as it is. --dry-run shows what --force would put there.`;
  const tallies = contracts.map(
    ({ contract, against }) => `  ${contract.name}: ${count(against, 'import')} against it`,
  );
  const omitted = omissions.map(({ name, reason }) => `  ${name}: ${reason}`);
  const details = [
    ...(tallies.length > 0 ? tallies : ['  It has no boundaries yet. All other rules apply.']),
    ...(omitted.length > 0 ? ['Not carried over:', ...omitted] : []),
  ];
  return [
    fateOf(rules),
    ...(rules?.written ? details : []),
    fateOf(workflow),
    ...(workflow?.written ? [`  ${FILL_IN_OWNER}`] : []),
    'Next: `gate hook install` judges each commit, and `gate doctor` shows what Gate sees.',
  ];
}

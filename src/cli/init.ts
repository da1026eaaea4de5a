import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { findRulesFile } from '../config/load.js';
import { parseRulesFile } from '../config/parse.js';
import { isLink, isPresent } from '../hook/files.js';
import { RULES } from '../rules/index.js';
import type { ForeignConfig } from '../setup/convert.js';
import { planRules, type Plan } from '../setup/plan.js';
import { loadPreset } from '../setup/preset.js';
import { renderRulesFile } from '../setup/rules-file.js';
import { FILL_IN_OWNER, summaryOf, type NewFile } from '../setup/summary.js';
import { renderWorkflow, WORKFLOW_PATH } from '../setup/workflow.js';
import type { Repository } from '../snapshot/repository.js';
import { GateError, messageOf } from '../support/errors.js';
import { decodeText } from '../support/encodings.js';
import { defaultBranch } from './default-branch.js';
import { writeJson, writeLines } from './output.js';
import { pathReader, withView, type LoadConfigs, type View } from './view.js';

export interface InitOptions {
  from?: string;
  dryRun?: boolean;
  force?: boolean;
  format: string;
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

async function setUp(
  { repository, head, after }: View,
  options: InitOptions,
): Promise<{ plan: Plan; files: NewFile[] }> {
  const { from, dryRun, force } = options;
  const has = (path: string): boolean => isPresent(join(repository.folder, path));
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
    if (isLink(file)) rmSync(file);
    writeFileSync(file, content);
  } catch (error) {
    throw new GateError(`Could not write ${path} (${messageOf(error)}). See its text with --dry-run.`);
  }
}

import { isMap, isNode, isScalar, isSeq, parseDocument, type Node, type Pair, type YAMLMap } from 'yaml';
import { GateError } from '../support/errors.js';
import { insertLines, marked, withoutBlocks } from './block.js';
import { CHECK, HOOKS, RUN_GATE } from './script.js';

// The file is edited as text, since printing a parsed document would reformat it.

/** Follows a key that Gate had to add. The user may put jobs under it, so it stands outside the block. */
const KEY_MARK = '# gate-hook key';

const indented = (lines: readonly string[], depth: number): string[] => lines.map((line) => ' '.repeat(depth) + line);
const RUN = indented(['run: |', ...indented(RUN_GATE, 2)], 2);
const JOB = marked(['- name: gate', ...RUN]);
const COMMAND = marked(['gate:', ...RUN]);
const JOBS = [`jobs: ${KEY_MARK}`, ...indented(JOB, 2)];

export function cannotEdit(file: string): GateError {
  return new GateError(
    `Gate cannot add its job to ${file} without rewriting the file. Add a pre-commit job that runs \`gate ${CHECK}\`.`,
  );
}

export function withGateJobs(text: string, file: string): string {
  const edited = HOOKS.reduce((config, hook) => withJob(config, hook, file), text);
  if (parseDocument(edited).errors.length > 0) throw cannotEdit(file);
  return edited;
}

function withJob(text: string, hook: string, file: string): string {
  const { contents, errors } = parseDocument(text);
  if (errors[0]) throw new GateError(`${file} is not valid YAML: ${errors[0].message.split('\n')[0]} Mend it first.`);
  if (!isEmpty(contents) && !isBlockMap(contents)) throw cannotEdit(file);
  const section = pairOf(contents, hook);
  if (!section) return insertLines(text, text.length, [`${hook}: ${KEY_MARK}`, ...indented(JOBS, 2)]);

  const columnOf = (node: unknown): number => {
    const start = (node as Node).range?.[0] ?? 0;
    return start - text.lastIndexOf('\n', start - 1) - 1;
  };
  // At the end, since the jobs before it may still stage something.
  const addUnder = ({ key, value }: Pair, lines: readonly string[]): string => {
    const end = ((isEmpty(value) ? key : value) as Node).range?.[1] ?? 0;
    const nextLine = text.indexOf('\n', end - 1) + 1 || text.length;
    return insertLines(text, nextLine, indented(lines, isEmpty(value) ? columnOf(key) + 2 : columnOf(value)));
  };
  const [jobs, commands] = [pairOf(section.value, 'jobs'), pairOf(section.value, 'commands')];
  if (jobs && (isEmpty(jobs.value) || (isSeq(jobs.value) && !jobs.value.flow))) return addUnder(jobs, JOB);
  if (commands && isBlockMap(commands.value)) return addUnder(commands, COMMAND);
  // A `jobs` of Gate's would hide those that a merge key brings in.
  const takesJobs = isEmpty(section.value) || (isBlockMap(section.value) && !pairOf(section.value, '<<'));
  if (!jobs && takesJobs) return addUnder(section, JOBS);
  throw cannotEdit(file);
}

export function withoutGateJobs(text: string, file: string): string {
  const lines = withoutBlocks(text, file).split(/(?<=\n)/);
  const depthOf = (line: string): number => line.search(/\S/);
  const kept: string[] = [];
  for (const line of lines.reverse()) {
    const next = kept.find((later) => /^\s*[^#\s]/.test(later)) ?? '';
    const isInUse = depthOf(next) > depthOf(line) || (depthOf(next) === depthOf(line) && /^\s*- /.test(next));
    if (isInUse || !line.includes(KEY_MARK)) kept.unshift(line.replace(` ${KEY_MARK}`, ''));
  }
  return kept.join('');
}

function isBlockMap(node: unknown): node is YAMLMap {
  return isMap(node) && !node.flow;
}

function isEmpty(node: unknown): boolean {
  return !isNode(node) || (isScalar(node) && node.source === '');
}

function pairOf(map: unknown, name: string): Pair | undefined {
  return isBlockMap(map) ? map.items.find(({ key }) => isScalar(key) && key.source === name) : undefined;
}

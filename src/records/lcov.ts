import { append } from '../support/collections.js';
import { GateError } from '../support/errors.js';
import type { CoverageReport, FileCoverage } from './coverage.js';

const RECORD = /^([A-Z]+):(.*)$/s;
/** Counters that overflow are written as negative numbers, or with an exponent. */
const HITS = String.raw`(-?\d+(?:\.\d+)?(?:e\+?\d+)?)`;
const FIELDS: Record<string, RegExp> = {
  DA: new RegExp(String.raw`^(\d+),${HITS}(?:,|$)`),
  FN: /^(\d+),(?:\d+,)?(.*)$/s,
  FNDA: new RegExp(`^${HITS},(.*)$`, 's'),
  FNL: /^(\d+),(\d+)/,
  FNA: new RegExp(String.raw`^(\d+),${HITS},`),
};

/** Coverlet lists a method one line above its first statement, where another may stand. Its lines tell enough. */
const DOTNET_METHOD = /^[^\s:]+ [^\s:]+::/;

interface Section extends FileCoverage {
  /** The lines of the functions, by name or index. */
  starts: Map<string, number[]>;
}

/** Throws a `GateError` that says, as a clause, what is wrong with the text. */
export function parseLcov(text: string): CoverageReport {
  const files: FileCoverage[] = [];
  let open: Section | undefined;
  for (const [index, row] of text.split(/\r\n?|\n/).entries()) {
    const line = row.trim();
    const [, key, value = ''] = RECORD.exec(line) ?? [];
    if (line === 'end_of_record') {
      if (open) files.push({ path: open.path, lines: open.lines, functions: open.functions });
      open = undefined;
    } else if (key === 'SF' && !open) open = { path: value, lines: [], functions: [], starts: new Map() };
    else if (key === undefined ? !/^(#|$)/.test(line) : key === 'SF' || !addRecord(open, key, value)) {
      throw new GateError(`its line ${index + 1} is not valid lcov`);
    }
  }
  if (open) throw new GateError('it is cut off, since its last file has no end_of_record');
  return { roots: [], files };
}

/** False for a record that is malformed or out of place. Those of branches and totals are passed over. */
function addRecord(file: Section | undefined, key: string, value: string): boolean {
  const format = FIELDS[key];
  if (!format) return true;
  const [, first, second = ''] = format.exec(value) ?? [];
  if (!file || first === undefined) return false;
  const { lines, functions, starts } = file;
  const count = (line: number | undefined, hits: string): void => {
    if (line !== undefined) functions.push([line, Number(hits) !== 0]);
  };
  if (key === 'DA') lines.push([Number(first), Number(second) !== 0]);
  else if (DOTNET_METHOD.test(second)) return true;
  else if (key === 'FN') append(starts, second, Number(first));
  // Namesakes are counted in the order in which they were listed.
  else if (key === 'FNDA') count(starts.get(second)?.shift(), first);
  else if (key === 'FNL') starts.set(first, [Number(second)]);
  else count(starts.get(first)?.[0], second);
  return true;
}

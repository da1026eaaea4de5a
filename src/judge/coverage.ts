import { readFile } from 'node:fs/promises';
import { isAbsolute, relative, sep } from 'node:path';
import { languageOf } from '../languages/index.js';
import { placeFiles } from '../records/coverage-paths.js';
import { coverageOf, type Coverage, type CoverageReport } from '../records/coverage.js';
import { parseLcov } from '../records/lcov.js';
import type { Snapshot } from '../snapshot/types.js';
import { GateError } from '../support/errors.js';
import { decodeText } from '../support/encodings.js';
import { printable } from '../support/text.js';

/** `file` is an absolute path. */
export async function loadCoverage(file: string, root: string, head: Snapshot): Promise<Coverage> {
  const fromRoot = relative(root, file).split(sep).join('/');
  const inside = isAbsolute(fromRoot) || fromRoot.startsWith('../') ? undefined : fromRoot;
  const refusal = (cause: string): GateError =>
    new GateError(
      `The coverage report ${inside || file} cannot be used: ${cause}. ` +
        "Give the lcov or Cobertura file that a run of this repository's tests wrote.",
    );
  const report = await readReport(file).catch((error: NodeJS.ErrnoException) => {
    if (error instanceof GateError) throw refusal(error.message);
    if (error.code === undefined) throw error;
    throw refusal(error.code === 'ENOENT' ? 'it does not exist' : `it cannot be read (${error.code})`);
  });
  const files = report.files.filter(({ lines, functions }) => lines.length + functions.length > 0);
  const [first] = files;
  if (!first) throw refusal('it lists no line of any file');
  const paths = new Set([...head.entries.keys()].filter((path) => languageOf(path)));
  const placed = placeFiles({ ...report, files }, { root, paths, report: inside });
  if (placed.size === 0) {
    throw refusal(`none of its paths, such as "${printable(first.path.slice(0, 200))}", is a source file here`);
  }
  return coverageOf(placed);
}

async function readReport(file: string): Promise<CoverageReport> {
  const text = decodeText(await readFile(file));
  if (text === undefined) throw new GateError('it is binary');
  if (text.trim() === '') throw new GateError('it is empty');
  if (/^\s*</.test(text)) return (await import('../records/cobertura.js')).parseCobertura(text);
  if (!/^\s*(TN:|SF:|#)/.test(text)) throw new GateError('it is neither lcov nor Cobertura');
  return parseLcov(text);
}

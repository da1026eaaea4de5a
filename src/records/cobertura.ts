import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { isRecord } from '../support/collections.js';
import { GateError } from '../support/errors.js';
import type { CoverageReport, FileCoverage } from './coverage.js';

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

/** Throws a `GateError` that says, as a clause, what is wrong with the text. */
export function parseCobertura(text: string): CoverageReport {
  const [coverage] = below(parseXml(text.trim()), 'coverage');
  if (coverage === undefined || below(coverage, 'packages').length === 0) {
    throw new GateError('it is XML, but not in the Cobertura format');
  }
  return {
    roots: below(coverage, 'sources', 'source').map(textOf),
    files: below(coverage, 'packages', 'package', 'classes', 'class').map(fileOf),
  };
}

function parseXml(text: string): unknown {
  const verdict = XMLValidator.validate(text);
  if (verdict !== true) throw new GateError(`it is not well-formed XML (line ${verdict.err.line})`);
  try {
    return new XMLParser({ ignoreAttributes: false, parseTagValue: false, processEntities: false }).parse(text);
  } catch {
    throw new GateError('it is XML of a kind that Gate cannot parse');
  }
}

function fileOf(type: unknown): FileCoverage {
  const methods = below(type, 'methods', 'method');
  // Where a method has a count of its own, its one line is that of its declaration.
  const counted = methods.filter((method) => below(method, '@_hits').length > 0);
  const others = methods.filter((method) => below(method, '@_hits').length === 0);
  return {
    path: textOf(below(type, '@_filename')[0]),
    lines: [type, ...others].flatMap(linesOf),
    functions: counted.flatMap((method) => linesOf(method).slice(0, 1)),
  };
}

function linesOf(holder: unknown): FileCoverage['lines'] {
  return below(holder, 'lines', 'line').map((line) => [numberAt(line, 'number'), numberAt(line, 'hits') !== 0]);
}

function numberAt(line: unknown, name: string): number {
  const value = Number.parseFloat(textOf(below(line, `@_${name}`)[0]));
  if (Number.isNaN(value)) throw new GateError(`one of its lines has no valid "${name}"`);
  return value;
}

function below(element: unknown, ...names: string[]): unknown[] {
  return names.reduce<unknown[]>(
    (found, name) => found.flatMap((one) => (isRecord(one) ? (one[name] ?? []) : [])),
    [element],
  );
}

/** The parser leaves entities alone, so that a document cannot define its own. */
function textOf(value: unknown): string {
  return (typeof value === 'string' ? value : '').replace(
    /&(?:#(\d{1,5}|x[\da-f]{1,5})|(amp|lt|gt|quot|apos));/gi,
    (whole, code?: string, name?: string) =>
      code ? String.fromCodePoint(Number(`0${code}`)) : (ENTITIES[name ?? ''] ?? whole),
  );
}

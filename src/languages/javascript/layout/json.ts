import { parse, printParseErrorCode, type ParseError } from 'jsonc-parser';
import { linkedText } from '../../../snapshot/links.js';
import type { Snapshot } from '../../../snapshot/types.js';
import { isRecord } from '../../../support/collections.js';
import { lineFinder } from '../../../support/text.js';
import type { Layout } from '../../language.js';

export type Json = Record<string, unknown>;
export type Problems = Layout['problems'][number][];

const DEEPEST = 100;
const TOO_DEEP = Symbol();

/** Reads JSON that may hold comments. Of a broken file it gives what could be read, and notes the problem. */
export async function readJson(snapshot: Snapshot, path: string, problems: Problems): Promise<Json> {
  const text = await linkedText(snapshot, path);
  if (text === undefined) {
    problems.push({ path, line: 1, reason: 'it cannot be read as text' });
    return {};
  }
  const errors: ParseError[] = [];
  const value = parseQuickly(text) ?? parseLeniently(text, errors);
  if (value === TOO_DEEP || isDeeperThan(DEEPEST, value)) {
    problems.push({ path, line: 1, reason: `it is nested more than ${DEEPEST} levels deep` });
    return {};
  }
  const [error] = errors;
  if (error) {
    const reason = `it is not valid JSON (${printParseErrorCode(error.error)})`;
    problems.push({ path, line: lineFinder(text)(error.offset), reason });
  }
  return recordOf(value);
}

function parseQuickly(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function parseLeniently(text: string, errors: ParseError[]): unknown {
  try {
    return parse(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  } catch (error) {
    if (error instanceof RangeError) return TOO_DEEP;
    throw error;
  }
}

function isDeeperThan(levels: number, value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return levels === 0 || Object.values(value).some((inner) => isDeeperThan(levels - 1, inner));
}

export function recordOf(value: unknown): Json {
  return isRecord(value) ? value : {};
}

export function stringOf(value: unknown): string | undefined {
  return typeof value === 'string' ? value : undefined;
}

export function listOf(value: unknown): string[] {
  return [value].flat().filter((item) => typeof item === 'string');
}

import * as v from 'valibot';
import { RulesError } from '../support/errors.js';
import { placeholderIn } from '../support/placeholders.js';
import { readYaml } from '../support/yaml.js';
import { layerOf, listOf } from './layer.js';
import { CONTRACT_KINDS, rulesFileSchema, type RuleSpec, type WrittenContract } from './schema.js';
import { PACKAGE_PREFIX, type Config } from './types.js';

export interface ParsedFile {
  layer: Config;
  /** Each with the way to refuse it at its place. */
  extends: { name: string; refuse: (reason: string) => never }[];
}

type Refuse = (at: readonly unknown[], message: string, part?: 'key' | 'value') => never;

const HINTS = [
  [/\balias\b/i, 'A pattern that starts with * needs quotes.'],
  [/escape sequence/, 'Write a path with / or in single quotes.'],
  [/^Tabs/, 'Indent with spaces.'],
] as const;

export function parseRulesFile(text: string, path: string, specs: readonly RuleSpec[]): ParsedFile {
  const placeholder = placeholderIn(text);
  if (placeholder)
    throw new RulesError(`${path}:${placeholder.line}:1: ${placeholder.reason}. Commit the rules themselves.`);
  const { value, error, positionOf } = readYaml(text);
  if (error) {
    const hint = HINTS.find(([cause]) => cause.test(error.message))?.[1] ?? '';
    throw new RulesError(`${path}:${error.line}:${error.column}: not valid YAML: ${error.message}. ${hint}`.trimEnd());
  }
  const refuse: Refuse = (at, message, part) => {
    const { line, column } = positionOf(at, part);
    throw new RulesError(`${path}:${line}:${column}: ${message}`);
  };
  const result = v.safeParse(rulesFileSchema(specs), value ?? {}, { abortEarly: true });
  if (!result.success) return refuseIssue(result.issues[0], [], refuse);
  const file = result.output;
  listOf(file.boundaries).forEach((contract, index) =>
    checkContract(contract, Array.isArray(file.boundaries) ? ['boundaries', index] : ['boundaries'], refuse),
  );
  return {
    layer: layerOf(file, path, (at) => positionOf(at).line),
    extends: listOf(file.extends).map((name, index) => ({
      name,
      refuse: (reason) => refuse(['extends', index], reason),
    })),
  };
}

/** Of the ways in which a value fits no side of a union, the one that got furthest says most. */
function refuseIssue(issue: v.BaseIssue<unknown>, above: readonly unknown[], refuse: Refuse): never {
  const at = [...above, ...(issue.path ?? []).map(({ key }) => key)];
  const closest =
    issue.issues?.find(({ path }) => path) ??
    issue.issues?.find(({ kind, type }) => kind === 'validation' || type === 'picklist');
  if (closest) return refuseIssue(closest, at, refuse);
  const isKey = issue.path?.at(-1)?.origin === 'key';
  const key = at.findLast((part) => typeof part === 'string');
  const message = issue.message.startsWith('Invalid type')
    ? (issue.issues?.[0]?.message ?? issue.message)
    : issue.message;
  return refuse(at, isKey || key === undefined ? message : `${key}: ${message}`, isKey ? 'key' : 'value');
}

function checkContract(contract: WrittenContract, at: readonly unknown[], refuse: Refuse): void {
  const kind = CONTRACT_KINDS.find(({ needs }) => needs.every((key) => contract[key] !== undefined));
  const kinds = CONTRACT_KINDS.map(({ needs }) => needs.join(' with ')).join('; ');
  if (!kind) return refuse(at, `a contract needs one of: ${kinds}.`);
  const own: readonly string[] = [...kind.needs, ...kind.takes];
  const stray = CONTRACT_KINDS.flatMap(({ needs, takes }) => [...needs, ...takes]).find(
    (key) => contract[key] && !own.includes(key),
  );
  if (stray)
    refuse(
      [...at, stray],
      `"${stray}" does not go with "${kind.needs.at(-1)}". Remove it, or give it a contract of its own.`,
      'key',
    );
  for (const key of kind.needs) {
    if (key !== 'only' && listOf(contract[key]).flat().length === 0)
      refuse([...at, key], `${key}: expected at least one pattern.`);
  }
  for (const key of ['from', 'independent', 'except'] as const) {
    if (listOf(contract[key]).some((pattern) => pattern.startsWith(PACKAGE_PREFIX))) {
      refuse(
        [...at, key],
        `${key}: expected paths of this repository, since Gate does not read what a package imports.`,
      );
    }
  }
}

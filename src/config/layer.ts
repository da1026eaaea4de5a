import { isRecord } from '../support/collections.js';
import type { RulesFile, RuleSpec, WrittenContract } from './schema.js';
import {
  milder,
  PATTERN_KEYS,
  type Config,
  type Contract,
  type Conventions,
  type Level,
  type RuleOptions,
  type WrittenPattern,
} from './types.js';

export type LineOf = (path: readonly unknown[]) => number;

export const EMPTY_CONFIG: Config = {
  ignore: [],
  entry: [],
  tests: [],
  conventions: conventionsOf(() => []),
  boundaries: [],
  rules: {},
  written: [],
};

export function conventionsOf(namesOf: (key: keyof Conventions) => string[]): Conventions {
  return { decorators: namesOf('decorators'), bases: namesOf('bases'), methods: namesOf('methods') };
}

export function listOf<T>(value: T | T[] | null | undefined): T[] {
  return value === undefined || value === null ? [] : Array.isArray(value) ? value : [value];
}

/** One rules file as a config of its own. */
export function layerOf(file: RulesFile, path: string, lineOf: LineOf): Config {
  const written: Config['written'] = [];
  const note = (value: string | (string | string[])[] | null | undefined, at: unknown[], contract?: string): void => {
    if (typeof value === 'string') written.push({ text: value, contract, path, line: lineOf(at) });
    else value?.forEach((item, index) => note(item, [...at, index], contract));
  };
  note(file.entry, ['entry']);
  const boundaries = listOf(file.boundaries).map((given, index) => {
    const contract = contractOf(given);
    const at = Array.isArray(file.boundaries) ? ['boundaries', index] : ['boundaries'];
    for (const key of ['layers', ...PATTERN_KEYS] as const) note(given[key], [...at, key], contract.name);
    return contract;
  });
  const settings = Object.entries(file.rules ?? {});
  const rules = Object.fromEntries(
    settings.map(([id, setting]) => [id, isRecord(setting) ? setting : { severity: setting }]),
  );
  for (const [rule, options] of Object.entries<RuleOptions>(rules)) {
    listOf(options.protect).forEach((text, index) =>
      written.push({ text: String(text), rule, path, line: lineOf(['rules', rule, 'protect', index]) }),
    );
  }
  return {
    ignore: listOf(file.ignore),
    entry: listOf(file.entry),
    tests: listOf(file.tests),
    conventions: conventionsOf((key) => listOf(file.conventions?.[key])),
    boundaries,
    rules,
    written,
  };
}

function contractOf(given: WrittenContract): Contract {
  const subject = listOf(given.from ?? given.protect ?? given.independent ?? given.layers?.flat()).join(', ');
  const contract: Contract = {
    name: given.name ?? subject,
    layers: given.layers?.map(listOf),
    except: [],
    transitive: given.transitive ?? false,
    allowsTypeImports: given['type-imports'] === 'allow',
    includesTests: given['include-tests'] ?? false,
    severity: isOn(given.severity) ? undefined : given.severity,
    because: given.because,
  };
  for (const key of PATTERN_KEYS) if (given[key] !== undefined) contract[key] = listOf(given[key]);
  return contract;
}

function isOn(value: unknown): boolean {
  return value === 'on';
}

/** `on` keeps the severity that a rule or option has so far. Where that is off, it brings back the default. */
export function settleSwitches(layer: Config, below: Config, defaults: Config): Config {
  const rules = Object.entries(layer.rules).map(([id, options]) => {
    const settled = Object.entries(options).flatMap(([key, value]) => {
      const [inherited, usual] = [below, defaults].map((config) => config.rules[id]?.[key]);
      if (!isOn(value) || (key !== 'severity' && usual === undefined)) return [[key, value] as const];
      return inherited === 'off' ? [[key, usual] as const] : [];
    });
    return [id, Object.fromEntries(settled)] as const;
  });
  return { ...layer, rules: Object.fromEntries(rules) };
}

/** Lists add up, a contract replaces those of its name, and a rule's options override one by one. */
export function overlay(below: Config, above: Config, specs: readonly RuleSpec[]): Config {
  const replaced = new Set(above.boundaries.map(({ name }) => name));
  const stands = ({ contract, rule }: WrittenPattern): boolean =>
    rule ? above.rules[rule]?.protect === undefined : contract === undefined || !replaced.has(contract);
  return {
    ignore: [...below.ignore, ...above.ignore],
    entry: [...below.entry, ...above.entry],
    tests: [...below.tests, ...above.tests],
    conventions: conventionsOf((key) => [...below.conventions[key], ...above.conventions[key]]),
    boundaries: [...below.boundaries.filter(({ name }) => !replaced.has(name)), ...above.boundaries],
    written: [...below.written.filter(stands), ...above.written],
    rules: Object.fromEntries(
      specs.map((spec) => [spec.id, overlayOptions(spec, below.rules[spec.id], above.rules[spec.id])]),
    ),
  };
}

function overlayOptions(
  { lesserSeverities = [] }: RuleSpec,
  below: RuleOptions = {},
  above: RuleOptions = {},
): RuleOptions {
  const merged = { ...below, ...above };
  for (const key of lesserSeverities) {
    const isInherited = above.severity !== undefined && above.severity !== 'off' && above[key] === undefined;
    if (isInherited) merged[key] = milder(merged[key] as Level, above.severity as Level);
  }
  return merged;
}

/** Replaces every pattern of a config with any number of others. */
export function mapPatterns(config: Config, replace: (pattern: string) => string[]): Config {
  const boundaries = config.boundaries.map((given) => {
    const contract = { ...given, layers: given.layers?.map((layer) => layer.flatMap(replace)) };
    for (const key of PATTERN_KEYS) if (given[key]) contract[key] = given[key].flatMap(replace);
    return contract;
  });
  const [ignore = [], entry = [], tests = []] = [config.ignore, config.entry, config.tests].map((list) =>
    list.flatMap(replace),
  );
  return { ...config, ignore, entry, tests, boundaries };
}

export function meansTheSame(a: Config, b: Config): boolean {
  return JSON.stringify({ ...a, written: [] }) === JSON.stringify({ ...b, written: [] });
}

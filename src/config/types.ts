export const SEVERITIES = ['note', 'warn', 'fail'] as const;
export type Severity = (typeof SEVERITIES)[number];
export type Level = Severity | 'off';

export function rankOf(level: Level): number {
  return level === 'off' ? -1 : SEVERITIES.indexOf(level);
}

export function milder<L extends Level>(a: L, b: L): L {
  return rankOf(a) <= rankOf(b) ? a : b;
}

export interface Contract {
  name: string;
  layers?: string[][];
  independent?: string[];
  from?: string[];
  forbid?: string[];
  only?: string[];
  protect?: string[];
  expose?: string[];
  except: string[];
  transitive: boolean;
  allowsTypeImports: boolean;
  includesTests: boolean;
  severity?: Level;
  because?: string;
}

export const PATTERN_KEYS = ['independent', 'from', 'forbid', 'only', 'protect', 'expose', 'except'] as const;

/** A pattern, with the place in a rules file that says it. */
export interface WrittenPattern {
  text: string;
  /** The name of its contract, or the rule whose `protect` has it. An `entry` has neither. */
  contract?: string;
  rule?: string;
  path: string;
  line: number;
}

export type RuleOptions = Readonly<Record<string, unknown>>;

/** Globs over names, by which a framework that Gate does not know finds code. */
export type Conventions = Record<'decorators' | 'bases' | 'methods', string[]>;

/** A rules file merged with all that it extends. */
export interface Config {
  ignore: string[];
  entry: string[];
  tests: string[];
  conventions: Conventions;
  boundaries: Contract[];
  rules: Record<string, RuleOptions>;
  written: WrittenPattern[];
}

export const PACKAGE_PREFIX = 'pkg:';

export function splitEntry(entry: string): { pattern: string; symbol: string | undefined } {
  const hash = entry.indexOf('#', entry.lastIndexOf('/'));
  return hash < 0
    ? { pattern: entry, symbol: undefined }
    : { pattern: entry.slice(0, hash), symbol: entry.slice(hash + 1) };
}

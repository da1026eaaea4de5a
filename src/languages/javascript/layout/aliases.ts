import { groupBy, isRecord, memoize, stringsIn } from '../../../support/collections.js';
import { foldersAbove, isInside, nameOf } from '../../../support/paths.js';
import { anyGlobMatcher } from '../../../support/patterns.js';
import { dialectOf } from '../dialects.js';
import { EXPRESSION, meaningOf, type Literal } from '../settings.js';
import { pathsMeant, valuesOf, type Config } from './configs.js';
import { CONVENTIONS } from './conventions.js';
import type { Package, Packages } from './packages.js';

export interface Aliased {
  path: string;
  /** Whose config says so: the file's `own` package's or an `outer` one's. A test runner may put in a `stand-in`. */
  trust: 'own' | 'outer' | 'stand-in';
}

/** Where the configs of bundlers and test runners send a specifier, best first. */
export type Aliases = (from: string, specifier: string) => Aliased[];

/** `REST` in the target stands for what follows the prefix. */
interface Rule {
  prefix: string;
  isExact?: boolean;
  target: string;
}

const REST = '<rest>';
const CHOICES = /^([^()]*)\(([\w|/-]+)\)(.*)$/;
const PLAIN_EXPRESSION = /^\^?((?:\\\W|[\w@~#/.-])*)(\(\.[*+]\??\)\$?|\$|\(\?=\\?\/\))?$/;
const isTestRunner = anyGlobMatcher(CONVENTIONS.testRunners);

export function compileAliases(configs: readonly Config[], packages: Packages): Aliases {
  const byOwner = groupBy(configs, ({ owner }) => owner);
  const rulesOf = memoize((owner: Package) =>
    (byOwner.get(owner) ?? []).flatMap((config) => rulesIn(config).map((rule) => ({ ...rule, config }))),
  );
  return (from, specifier) =>
    packages.around(from).flatMap((owner, distance) => {
      const matching = rulesOf(owner).filter(({ prefix, isExact }) =>
        isExact ? specifier === prefix : specifier.startsWith(prefix),
      );
      const found = matching.flatMap(({ prefix, target, config, isForTests }) => {
        const isStandIn = isForTests && (dialectOf(target) !== undefined || /mock|stub/i.test(target));
        const trust = isStandIn ? 'stand-in' : distance === 0 ? 'own' : 'outer';
        const paths = pathsMeant(
          target.replaceAll(REST, () => specifier.slice(prefix.length)),
          config,
        );
        return paths.map((path) => ({ path, trust, isForTests, prefix }) as const);
      });
      // Of two builds that give one prefix different folders, the one around the importer is meant.
      const nearness = (path: string): number => foldersAbove(from).find((above) => isInside(path, above))?.length ?? 0;
      return found.sort(
        (a, b) =>
          +a.isForTests - +b.isForTests || b.prefix.length - a.prefix.length || nearness(b.path) - nearness(a.path),
      );
    });
}

function rulesIn(config: Config): (Rule & { isForTests: boolean })[] {
  const aliases = config.settings.flatMap(([name, value]) => {
    const meaning = meaningOf(name);
    if (meaning !== 'aliases' && meaning !== 'mappers') return [];
    const isForTests = meaning === 'mappers' || name.startsWith('test.') || isTestRunner(nameOf(config.path));
    const rules = pairsIn(value).flatMap(([key, target]) => {
      if (meaning === 'mappers') return expressionRules(key, target, '');
      const isExpression = key.startsWith(EXPRESSION) || key.startsWith('^');
      return isExpression ? expressionRules(key.replace(EXPRESSION, ''), target, REST) : nameRules(key, target);
    });
    return rules.map((rule) => ({ ...rule, isForTests }));
  });
  const folders = stringsIn(valuesOf(config, 'modules')).filter((folder) => !folder.includes('node_modules'));
  return [...aliases, ...folders.map((folder) => ({ prefix: '', target: `${folder}/${REST}`, isForTests: false }))];
}

/** Reads `{ name: target }`, `[{ find, replacement }]`, `[{ name, alias }]` and `{ entries }`. */
function pairsIn(value: Literal | undefined): [key: string, target: string][] {
  if (Array.isArray(value)) return value.flatMap(pairsIn);
  if (!isRecord(value)) return [];
  const [key, target] = 'find' in value ? [value.find, value.replacement] : [value.name, value.alias];
  if (typeof key === 'string' && target) return stringsIn(target).map((one) => [key, one]);
  return Object.entries(value).flatMap(([name, targets]) =>
    stringsIn(targets).map((one): [string, string] => [name, one]),
  );
}

function nameRules(key: string, target: string): Rule[] {
  if (key.endsWith('$') && key !== '$') return [{ prefix: key.slice(0, -1), isExact: true, target }];
  const name = key.replace(/\/\*?$/, '');
  const folder = target.replace(/\/\*$/, '');
  return [
    { prefix: name, isExact: true, target: folder },
    { prefix: `${name}/`, target: `${folder}/${REST}` },
  ];
}

/** An expression is never run. One is understood if it is a prefix, with at most one choice of words and a rest. */
function expressionRules(source: string, given: string, unmatched: string): Rule[] {
  const target = given.replace(/\\(?=\d)/g, '$');
  const [, before, choices, after = ''] = CHOICES.exec(source) ?? [];
  const variants = choices
    ?.split('|')
    .map((word) => [`${before}${word}${after}`, target.replaceAll('$1', word).replaceAll('$2', '$$1')]);
  return (variants ?? [[source, target]]).flatMap(([expression = '', template = '']): Rule[] => {
    const [, escaped = '', end = ''] = PLAIN_EXPRESSION.exec(expression) ?? [];
    const prefix = escaped.replaceAll('\\', '');
    if (prefix === '') return [];
    if (end === '$') return [{ prefix, isExact: true, target: template }];
    if (end.startsWith('(.')) return [{ prefix, target: template.replaceAll('$1', REST) }];
    if (end !== '') return [{ prefix: `${prefix}/`, target: `${template}/${unmatched}` }];
    return [{ prefix, target: template + unmatched }];
  });
}

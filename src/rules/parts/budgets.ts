import { Life } from '../../graph/liveness.js';
import { neighboursOf, type Neighbours } from '../../graph/neighbours.js';
import { isUnread, symbolNodesOf } from '../../graph/nodes.js';
import type { SourceFile } from '../../graph/types.js';
import { uniqueBy } from '../../support/collections.js';
import { nameOf } from '../../support/paths.js';
import { count } from '../../support/text.js';
import { cycle } from '../cycle.js';
import { deadCode } from '../dead-code.js';
import type { Context, Draft, Evidence, Place, Side } from '../rule.js';
import { findDoubts } from './doubts.js';

type Overrun = Omit<Draft, 'severity'>;

const MOST_PLACES_SHOWN = 5;

function isCounted(side: Side, file: SourceFile | undefined): boolean {
  return file !== undefined && !side.isTest(file) && !file.sample && !side.isIgnored(file.path);
}

interface Figure {
  key: string;
  limit: number;
  now: number;
  /** Undefined without a base. */
  earlier: number | undefined;
  /** What makes it up, with the change's own part marked. The finding stands at the first of that part. */
  parts: (Evidence & { isNew: boolean })[];
  /** Says the figure, given how it rose. */
  say(rise: string): string;
  fix: string;
  unit?: string;
}

function overrunOf({ key, limit, now, earlier, parts, say, fix, unit = '' }: Figure): Overrun[] {
  const fresh = parts.filter(({ isNew }) => isNew);
  const isNew = earlier === undefined || (now > earlier && fresh.length > 0);
  const shown = (fresh.length > 0 ? fresh : parts).slice(0, MOST_PLACES_SHOWN);
  const [first] = shown;
  if (now <= limit || !first) return [];
  const rise = isNew && earlier !== undefined ? `, up from ${rounded(earlier)}${unit}` : '';
  return [
    {
      path: first.path,
      line: first.line,
      message: `${say(rise)}, more than the ${key} budget of ${limit}${unit}.`,
      fix,
      evidence: shown.map(({ path, line, label }) => ({ path, line, label })),
      identity: [key],
      isNew,
      onlyWorsens: (earlier ?? 0) > limit,
      alsoAt: parts,
    },
  ];
}

function rounded(figure: number): number {
  return Number(figure.toFixed(2));
}

/** The percentage of symbols that are dead beyond doubt. Lines would let a formatter move it. */
function deadShare(side: Side, { mentions }: Context<unknown>): number {
  const { graph } = side;
  const symbols = graph.files
    .filter((file) => isCounted(side, file))
    .flatMap(symbolNodesOf)
    .filter((node) => !graph.symbolOf(node)?.test);
  const doubtOf = findDoubts(side, mentions);
  const isDead = (node: number): boolean =>
    side.liveness().lifeOf(node) === Life.dead &&
    (doubtOf(node) ?? doubtOf(graph.holderOf(node)) ?? doubtOf(graph.fileOf(node).node)) === undefined;
  return (100 * symbols.filter(isDead).length) / Math.max(1, symbols.length);
}

export function deadShareOverrun(context: Context<unknown>, limit: number): Overrun[] {
  const { after, before } = context;
  const now = deadShare(after, context);
  if (now <= limit) return [];
  const options = { severity: 'warn', 'test-only': 'off' };
  const dead = deadCode
    .check({ ...context, withExisting: true, options } as Context<never>)
    .filter(({ severity, path }) => severity === 'warn' && isCounted(after, after.graph.fileAt(path)));
  return overrunOf({
    key: 'dead-code',
    unit: '%',
    limit,
    now,
    earlier: before && deadShare(before, context),
    parts: dead.map(({ path, line, symbol, isNew }) => ({ path, line, isNew, label: `${symbol ?? path} is dead` })),
    say: (rise) => `${rounded(now)}% of all symbols are dead${rise}`,
    fix: 'Delete dead code, or list what Gate cannot see loaded under `entry`.',
  });
}

/** One import of each file that ties a tangle, as `cycle` is set to find them. */
function tangledIn(side: Side, context: Context<unknown>): Place[] {
  const options = context.after.config.rules[cycle.id];
  const tangles = cycle.check({ ...context, after: side, before: undefined, options } as Context<never>);
  const links = tangles.flatMap(({ alsoAt = [] }) => alsoAt);
  return uniqueBy(links, ({ path }) => path).filter(({ path }) => isCounted(side, side.graph.fileAt(path)));
}

export function tangleOverrun(context: Context<unknown>, limit: number): Overrun[] {
  const { after, before } = context;
  const tangled = tangledIn(after, context);
  if (tangled.length <= limit) return [];
  const past = before && new Set(tangledIn(before, context).map(({ path }) => path));
  const wasUnread = ({ path }: Place): boolean => {
    const file = before?.graph.fileAt(before.pairing.pathBefore(path) ?? '');
    return file !== undefined && isUnread(file);
  };
  const isEdited = ({ path }: Place): number => Number(before?.pairing.edited.has(path) ?? false);
  const isKnown = !tangled.some(wasUnread);
  return overrunOf({
    key: 'tangled-files',
    limit,
    now: tangled.length,
    earlier: past?.size,
    parts: tangled
      .sort((a, b) => isEdited(b) - isEdited(a))
      .map(({ path, line }) => ({
        path,
        line,
        label: 'an import that ties a tangle',
        isNew: isKnown && !past?.has(before?.pairing.pathBefore(path) ?? ''),
      })),
    say: (rise) => `Tangles hold ${count(tangled.length, 'file')}${rise}`,
    fix: 'Remove an import of a cycle: move what both ends need into a third place, or pass it in.',
  });
}

const FANS = {
  'fan-in': {
    side: 'usedBy',
    verb: 'is used by',
    fix: 'Split it, so that each user depends only on the part it needs.',
  },
  'fan-out': { side: 'uses', verb: 'depends on', fix: 'Split it, or move a part of its work to the files it uses.' },
} as const;

export function fanOverruns({ after, before }: Context<unknown>, key: keyof typeof FANS, limit: number): Overrun[] {
  const { side: direction, verb, fix } = FANS[key];
  const fansOf = (side: Side): Neighbours => neighboursOf(side.graph, (file) => isCounted(side, file))[direction];
  const over = [...fansOf(after)].filter(([, others]) => others.size > limit);
  const past = before && over.length > 0 ? fansOf(before) : undefined;
  return over.flatMap(([file, others]) => {
    const fileBefore = before?.pairing.fileBefore(file);
    const othersBefore = fileBefore && past?.get(fileBefore);
    const parts = [...others].map(([other, line]) => {
      const [user, used] = key === 'fan-in' ? [other, file] : [file, other];
      const otherBefore = before?.pairing.fileBefore(other);
      const wasUnread = [fileBefore, otherBefore].some((one) => one && isUnread(one));
      const isNew = !wasUnread && !(otherBefore && othersBefore?.has(otherBefore));
      return { path: user.path, line, label: `uses ${used.path}`, isNew };
    });
    const say = (rise: string): string => `${file.path} ${verb} ${count(others.size, 'file')}${rise}`;
    const earlier = before && (othersBefore?.size ?? 0);
    return overrunOf({ key, limit, now: others.size, earlier, parts, say, fix }).map((overrun) => ({
      ...overrun,
      path: file.path,
      line: 1,
      identity: [key, nameOf(file.path)],
      alsoAt: undefined,
    }));
  });
}

import { inline } from '../setup/inline-yaml.js';
import type { Explanation } from './explanation.js';
import { paragraphs, section, wrapped } from './layout.js';
import { spell } from './names.js';
import type { RuleDocs } from './rule-docs.js';
import type { Link } from './way-in.js';

const MOST_LISTED = 20;

const STATES: Record<Explanation['status'], string> = {
  live: 'is live.',
  'test-only': 'is used only by tests.',
  dead: 'is dead: nothing reaches it from an entry point.',
  test: 'is test code, which is never called dead.',
};

const VERBS: Record<Link['how'], string> = {
  uses: 'uses',
  loads: 'loads',
  exports: 'exports',
  exposes: 'exposes, through what it exports,',
  'may-call': 'may call, on a receiver of unknown type,',
  'is-part-of': 'is part of',
  keeps: 'keeps live, with no call that Gate can see,',
};

export function codeLines(explanation: Explanation): string[] {
  const { status, entry, chain, doubt, usedBy, dependsOn } = explanation;
  const links = chain.map(({ path, line, symbol, how }, index) => {
    const next = chain[index + 1] ?? explanation;
    return [`${path}:${line}`, `${symbol ? `${symbol} ` : ''}${VERBS[how]} ${next.symbol ?? next.path}`];
  });
  const users = usedBy.map(({ path, line, symbol }) => [`${path}:${line}`, symbol ?? '']);
  const uses = dependsOn.map((use) => [`line ${use.line}`, spell(use)]);
  const isDead = status === 'dead';
  return paragraphs(
    [`${spell(explanation)} ${STATES[status]}`, ...(doubt ? [`It may be used all the same: ${doubt}.`] : [])],
    entry ? [`${status === 'live' ? 'Entry point' : 'Reached from'}: ${spell(entry)} (${entry.reason})`] : [],
    section('Shortest chain', links),
    isDead ? section('Named only by these, which do not make it live', users, MOST_LISTED) : [],
    uses.length > 0 ? section('Depends on', uses, MOST_LISTED) : ['It depends on nothing that Gate can see.'],
    isDead ? [`If something that Gate cannot see loads it, add ${spell(explanation)} to \`entry\` in gate.yml.`] : [],
  );
}

export function ruleLines({ rule, summary, details, fix, options }: RuleDocs): string[] {
  const rows = options.map((option) => [
    option.default === null ? option.name : `${option.name}: ${inline(option.default)}`,
    option.description,
  ]);
  return paragraphs(
    wrapped(`${rule}: ${summary}`),
    wrapped(details),
    wrapped(`Fix: ${fix}`),
    section(`Options under rules.${rule} in gate.yml, with the values of the recommended preset`, rows),
  );
}

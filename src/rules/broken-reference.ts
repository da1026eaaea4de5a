import { nameOf, withoutExtension } from '../support/paths.js';
import { findBreaks, type Break } from './parts/breaks.js';
import { defineRule, type Place } from './rule.js';

export const brokenReference = defineRule({
  id: 'broken-reference',
  about: 'change',
  docs: {
    summary: 'Code names a file or symbol of this repository that the change removed, moved or stopped exporting.',
    details:
      'The finding stands at the import, or at the first use where no import spells the name. An import that never ' +
      'resolved, or one of a file that git now ignores, is an `analysis-gap` note instead.',
    fix: 'Restore it, or update the use.',
  },
  options: {},
  check: ({ after, before, options }) =>
    findBreaks(after, before).flatMap((broken) => {
      const { path, line, symbol, spelled, was, now } = broken;
      if (!was) return [];
      return {
        path,
        line,
        symbol,
        severity: options.severity,
        message: messageOf(broken, was),
        fix:
          now === undefined || (symbol && now === was.path && !broken.isScoped)
            ? 'Restore it, or update this use.'
            : `Import it from ${now}.`,
        evidence: [
          { ...was, label: symbol ? 'declared here before the change' : 'the import led here before the change' },
        ],
        identity: [nameOf(withoutExtension(path)), spelled],
        isNew: true,
      };
    }),
});

function messageOf({ symbol, spelled, now, isScoped }: Break, was: Place): string {
  if (isScoped && now === was.path) return `"${spelled}" is still used here, but no longer leads to ${now}.`;
  if (symbol === undefined) {
    if (now === was.path) return `"${spelled}" no longer leads to ${now}, since this file moved.`;
    return `${was.path} ${now === undefined ? 'is gone' : `moved to ${now}`}, but is still imported here.`;
  }
  const fate =
    now === undefined ? `is gone from ${was.path}` : now === was.path ? 'is no longer exported' : `moved to ${now}`;
  return `${symbol} ${fate}, but is still used here.`;
}

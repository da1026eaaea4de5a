import { defineRule } from './rule.js';

export const loosened = defineRule({
  id: 'loosened',
  about: 'once',
  docs: {
    summary: 'The change hides one of its own findings.',
    details:
      'It edits the rules file, adds a `gate-ignore` or marks a file as generated, and that hides a new finding or ' +
      "lowers its severity. This rule's severity comes from the base's rules file, and nothing in the change silences it.",
    fix: 'Fix the hidden finding, or have a reviewer accept the exception.',
  },
  options: {},
  check: ({ hidden, options }) =>
    hidden.map(({ draft, by }) => ({
      ...draft,
      severity: options.severity,
      message: `${by} hides a new ${draft.rule} finding: ${draft.message}`,
      fix: `Have a reviewer accept the exception, or fix the finding. ${draft.fix}`,
      identity: [draft.rule, ...draft.identity],
    })),
});

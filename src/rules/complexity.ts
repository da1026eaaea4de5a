import { defineRule } from './rule.js';

export const complexity = defineRule({
  id: 'complexity',
  about: 'state',
  docs: { summary: 'TO DO', details: '', fix: '' },
  options: {},
  check: () => [],
});

import { defineRule } from './rule.js';

export const budget = defineRule({
  id: 'budget',
  about: 'state',
  docs: { summary: 'TO DO', details: '', fix: '' },
  options: {},
  check: () => [],
});

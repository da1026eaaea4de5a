import { defineRule } from './rule.js';

export const coChange = defineRule({
  id: 'co-change',
  about: 'once',
  docs: { summary: 'TO DO', details: '', fix: '' },
  options: {},
  check: () => [],
});

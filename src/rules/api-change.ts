import { defineRule } from './rule.js';

export const apiChange = defineRule({
  id: 'api-change',
  about: 'once',
  docs: { summary: 'TO DO', details: '', fix: '' },
  options: {},
  check: () => [],
});

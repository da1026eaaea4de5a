import { defineRule } from './rule.js';

export const brokenCall = defineRule({
  id: 'broken-call',
  about: 'change',
  docs: { summary: 'TO DO', details: '', fix: '' },
  options: {},
  check: () => [],
});

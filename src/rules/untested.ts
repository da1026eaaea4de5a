import { defineRule } from './rule.js';

export const untested = defineRule({
  id: 'untested',
  about: 'once',
  docs: { summary: 'TO DO', details: '', fix: '' },
  options: {},
  check: () => [],
});

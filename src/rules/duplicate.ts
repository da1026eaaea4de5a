import { defineRule } from './rule.js';

export const duplicate = defineRule({
  id: 'duplicate',
  about: 'once',
  docs: { summary: 'TO DO', details: '', fix: '' },
  options: {},
  check: () => [],
});

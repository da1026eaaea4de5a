import { defineRule } from './rule.js';

export const risk = defineRule({
  id: 'risk',
  about: 'once',
  docs: { summary: 'TO DO', details: '', fix: '' },
  options: {},
  check: () => [],
});

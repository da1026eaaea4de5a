import { defineRule } from './rule.js';

export const fileSize = defineRule({
  id: 'file-size',
  about: 'state',
  docs: { summary: 'TO DO', details: '', fix: '' },
  options: {},
  check: () => [],
});

import { defineRule } from './rule.js';

export const undeclaredDependency = defineRule({
  id: 'undeclared-dependency',
  about: 'state',
  docs: { summary: 'TO DO', details: '', fix: '' },
  options: {},
  check: () => [],
});

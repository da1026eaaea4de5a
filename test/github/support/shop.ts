import { pullRequest } from './events.js';

/** Its one old finding is that `src/db/legacy.ts` imports upward. */
export const SHOP = {
  'gate.yml': 'boundaries: [{ name: layers, layers: [src/ui, src/db] }]\nrules: { dead-code: off }\n',
  'src/ui/view.ts': 'export const view = () => 1;\n',
  'src/db/legacy.ts': "import { view } from '../ui/view';\nexport const legacy = view();\n",
};
export const OLD = 'boundary src/db/legacy.ts:1';

export const upward = (name) => ({
  [`src/db/${name}.ts`]: `import { view } from '../ui/view';\nexport const it = view;\n`,
});
export const CROSSING = upward('orders');
export const CROSSED = 'boundary src/db/orders.ts:1';
export const HARMLESS = { 'src/ui/title.ts': "export const title = 'Shop';\n" };

export function crossings(amount) {
  return Object.assign({}, ...Array.from({ length: amount }, (_, index) => upward(`table${index}`)));
}

/** Commits the shop to `main` and a change to `feature`, and gives the pull request's event. */
export async function propose(github, change, { base = {}, ...options } = {}) {
  const from = await github.origin.commit('main', { ...SHOP, ...base });
  await github.origin.commit('feature', change, { from });
  return pullRequest(github, options);
}

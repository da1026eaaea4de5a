/** A small application with live, test-only and dead code. */
export const SHOP = {
  'package.json': '{ "name": "shop", "private": true, "bin": "src/main.ts", "dependencies": { "zod": "1" } }\n',
  'src/main.ts': "import { total } from './cart';\nconsole.log(total());\n",
  'src/cart.ts': "import { rate } from './all';\nexport function total() {\n  return rate();\n}\n",
  'src/all.ts': "export * from './tax';\nexport * from './name';\n",
  'src/name.ts': "import names from './names.json';\nexport const name = () => names[0];\n",
  'src/names.json': '["shop"]\n',
  'src/tax.ts': `import { z } from 'zod';
const base = () => 1;
export const rate = () => z.number().parse(base());
export const unused = () => 0;
`,
  'test/helper.ts': "import { total } from '../src/cart';\nexport const twice = () => total() * 2;\n",
  'test/cart.test.ts': "import { twice } from './helper';\ntest('total', () => twice());\n",
  'test/name.test.ts': "import { name } from '../src/all';\ntest('name', () => name());\n",
};

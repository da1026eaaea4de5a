import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { gate } from './support/gate.js';
import { createRepository, importTrees } from './support/repository.js';
import { launchBrowser } from './tools/browser.js';

const RANGE = ['--base', 'HEAD~1', '--head', 'HEAD'];
const SHOP = {
  'gate.yml': 'boundaries:\n  - name: layers\n    layers: [src/web, src/core]\nrules:\n  dead-code: off\n',
  'src/core/tax.ts': 'export const vat = (n: number) => n * 0.2;\n',
  'src/core/price.ts': "import { vat } from './tax';\nexport const price = (n: number) => n + vat(n);\n",
  'src/core/cart.ts': "import { price } from './price';\nexport const total = () => price(1);\n",
  'src/core/tax.test.ts': "import { vat } from './tax';\nvat(1);\n",
  'src/core/audit.ts': 'export {};\n',
  'src/web/checkout.ts':
    "import express from 'express';\nimport { total } from '../core/cart';\n" +
    "const checkout = () => total();\nexpress().get('/total', checkout);\n",
  CODEOWNERS: '/src/web/ @web\n',
  'src/web/theme.ts': 'export {};\n',
};
const SHOP_CHANGED = {
  ...SHOP,
  'src/core/tax.ts': "import './cart';\nexport const vat = (n: number) => n * 0.25;\n",
  'src/core/audit.ts': "import '../web/theme';\n",
};

let browser;
beforeAll(async () => void (browser = await launchBrowser()));
afterAll(() => browser?.close());

/** Opens the page of a change. The test fails if the page logs an error or asks for anything but itself. */
async function open(trees, args = RANGE, options = {}) {
  const repository = createRepository();
  importTrees(repository, trees);
  const file = join(repository.folder, 'gate.html');
  const { status, stderr } = gate(repository.folder, ['check', ...args, '--format', 'html', '--output', file]);
  expect(stderr).toBe('');
  const page = await browser.newPage({ offline: true, ...options });
  const problems = [];
  page.on('console', (message) => problems.push(message.text()));
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('request', (request) => request.isNavigationRequest() || problems.push(request.url()));
  onTestFinished(async () => {
    await page.close();
    expect(problems).toEqual([]);
  });
  await page.goto(pathToFileURL(file).href);
  const shows = (selector) => expect.poll(() => page.locator(selector).allTextContents(), { timeout: 10_000 });
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  return { page, shows, press, problems, status, file, folder: repository.folder };
}

/** Whether anything on the canvas has the colour of a failure. */
function paintsFailure(page) {
  return page.evaluate(() => {
    const wanted = getComputedStyle(document.querySelector('.verdict.fail')).backgroundColor.match(/\d+/g).map(Number);
    return [...document.querySelectorAll('canvas')].some((canvas) => {
      const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d');
      copy.drawImage(canvas, 0, 0);
      const { data } = copy.getImageData(0, 0, canvas.width, canvas.height);
      return new Uint32Array(data.buffer).includes(new Uint32Array(Uint8Array.of(...wanted, 255).buffer)[0]);
    });
  });
}

test('draws a crossed boundary, a cycle, the dependents by distance and the folders', async () => {
  const { page, shows, status, file, folder } = await open([SHOP, SHOP_CHANGED]);
  const isMarked = () => expect.poll(() => paintsFailure(page), { timeout: 10_000 });
  expect(status).toBe(1);
  expect(gate(folder, ['check', ...RANGE, '--format', 'html']).stdout).toBe(readFileSync(file, 'utf8'));
  await shows('h1').toEqual([expect.stringMatching(/^fail 2 failures/)]);
  await shows('.box b').toEqual(['audit.ts', 'theme.ts']);
  await shows('.heading code').toEqual(["import '../web/theme';"]);
  await isMarked().toBe(true);

  await page.click('aside a:has-text("cycle")');
  await shows('.box b').toEqual(['tax.ts', 'cart.ts', 'price.ts']);
  await shows('.box.marked b').toEqual(['tax.ts']);

  await page.click('nav a:has-text("change")');
  await shows('.heading').toEqual([expect.stringMatching(/Routes: GET \/total\..*Other owners reached: @web\./)]);
  await page.click('aside a:has(b:text-is("vat"))');
  await shows('.box:not(.caption) b').toEqual(['vat', 'price.ts', 'cart.ts', 'checkout.ts']);
  await shows('.caption').toEqual(['distance 1 · 1 file', 'distance 2 · 1 file', 'distance 3 · 1 file']);
  await shows('.heading').toEqual([expect.stringMatching(/risk.*vat.*3 dependent files/)]);
  await shows('.opened details:has-text("Tests") a').toEqual([expect.stringMatching(/^tax.test.ts.*src\/core$/)]);
  await isMarked().toBe(false);

  await page.click('nav a:has-text("architecture")');
  await shows('.box b').toEqual(['core/', 'web/']);
  await isMarked().toBe(true);
  await page.click('.box:has-text("web/")');
  await shows('.box:not(.outside) b').toEqual(['theme.ts', 'checkout.ts']);
  await shows('.box.outside b').toEqual(['core/']);
  await page.goBack();
  await shows('.box b').toEqual(['core/', 'web/']);
});

test('works by keyboard alone, in light and dark', async () => {
  const { page, shows, press } = await open([SHOP, SHOP_CHANGED], RANGE, { colorScheme: 'dark' });
  await press('ArrowDown', 'ArrowDown', 'ArrowDown', 'ArrowDown', 'Enter');
  await shows('h2').toEqual([expect.stringContaining('cycle')]);
  await press('/');
  await page.keyboard.type('core pri');
  await press('Enter');
  await shows('h2').toEqual(['Repository / src / core / price.ts']);
  await shows('.box b').toEqual(['price.ts', 'cart.ts', 'tax.ts']);
  await press('Escape');
  await shows('h2').toEqual(['Repository / src / core']);
  await press('2');
  await shows('h2').toEqual(['The change: 1 symbol in 1 file']);

  const red = () => page.evaluate(() => Number(getComputedStyle(document.body).backgroundColor.match(/\d+/)));
  expect(await red()).toBeLessThan(50);
  await press('t');
  expect(await red()).toBeGreaterThan(200);
});

test('shows names that hold markup as text, and lets no other script run', async () => {
  const markup = '<img src=x onerror=alert(1)>';
  const name = `${markup}</script><!--$&`;
  const tree = (value, link) => ({
    [`${markup}/a.ts`]: `${link}\nexport class A { '${name}'() { return ${value}; } }\n`,
    [`${markup}/<b>\u202e.ts`]: "import './a';\n",
  });
  const link = `import './<b>\u202e'; // ${name}`;
  const { page, shows, press, problems } = await open([tree(1, ''), tree(2, link)]);
  const isAllText = async () => expect(await page.locator('img, script').count()).toBe(2);
  await shows('.box').toEqual([`a.ts${markup}`, `<b>\\u202e.ts${markup}`]);
  await shows('.heading code').toEqual([link.replace('\u202e', '\\u202e')]);
  await isAllText();
  await press('/');
  await page.keyboard.insertText('</script>');
  await shows('.results b').toContain(`A.${name}`);
  await isAllText();
  await press('Enter');
  await shows('.box.centre b').toEqual([`A.${name}`]);
  await isAllText();

  expect(problems).toEqual([]);
  await expect(page.addScriptTag({ content: 'document.title = "ran"' })).rejects.toThrow(/TrustedScript/);
  await expect.poll(() => problems.splice(0)).not.toEqual([]);
});

test('rolls many files up into few boxes, and still reaches each', async () => {
  const users = Array.from({ length: 240 }, (_, index) => [
    `${index < 120 ? 'flat' : `part${index % 4}`}/user${index}.js`,
    "import { it } from '../it.js';\nit();\n",
  ]);
  const tree = (value) => ({ ...Object.fromEntries(users), 'it.js': `export const it = () => ${value};\n` });
  const { page, shows, press } = await open([tree(1), tree(2)]);
  await press('2');
  await shows('.caption').toEqual(['distance 1 · 240 files']);
  const titles = await page.locator('.box.file b, .box.folder b').allTextContents();
  expect(titles.length).toBeLessThan(20);
  expect(titles.reduce((sum, title) => sum + (parseInt(title) || 1), 0)).toBe(240);

  await press('3');
  await page.click('.box:has-text("flat/")');
  await page.click('.box:has-text("96 more")');
  await shows('.box').toContain('72 more…');
  await page.click('aside button:text("20 more")');
  await shows('aside a').toHaveLength(120);
});

test('draws both ends of a fault in a crowded folder, and leaves unconnected files to the list', async () => {
  const parts = Array.from({ length: 30 }, (_, index) => [
    [`part${index}/a.js`, ''],
    [`part${index}/b.js`, ''],
  ]);
  const rules = 'boundaries: [{ name: apart, from: part0, forbid: tiny }]\n';
  const tree = { ...Object.fromEntries(parts.flat()), 'gate.yml': rules, 'tiny/a.js': '', 'tool.config.js': '' };
  const { page, shows, press } = await open([tree, { ...tree, 'part0/a.js': "import '../tiny/a.js';\n" }]);
  await press('3');
  await shows('.box b').toEqual(expect.arrayContaining(['part0/', 'tiny/', '7 more…']));
  await expect.poll(() => paintsFailure(page), { timeout: 10_000 }).toBe(true);
  await shows('figcaption').toEqual([expect.stringContaining('Not drawn: 1 unconnected file.')]);
  await shows('aside .title').toContain('tool.config.js ');
});

test('keeps the search results and the focused box on a narrow screen', async () => {
  const { page, shows, press } = await open([SHOP, SHOP_CHANGED], RANGE, { viewport: { width: 360, height: 700 } });
  const isOnScreen = async (selector) => {
    const { x, width } = await page.locator(selector).boundingBox();
    return x >= 0 && x + width <= 360;
  };
  await press('/');
  await page.keyboard.type('tax');
  await shows('.results .title').toEqual(expect.arrayContaining([expect.stringMatching(/^tax.ts/)]));
  expect(await isOnScreen('.results')).toBe(true);
  await press('Enter');
  await shows('.box.centre b').toEqual(['tax.ts']);
  await press('+', '+', '+');
  expect(await isOnScreen('.box:has-text("price.ts")')).toBe(false);
  await page.focus('.box:has-text("price.ts")');
  expect(await isOnScreen('.box:has-text("price.ts") b')).toBe(true);
});

test('joins the files of a Go package by what they use, also without a base', async () => {
  const tree = {
    'go.mod': 'module shop\n',
    'main.go': 'package main\nimport "shop/tax"\nfunc main() { tax.Vat() }\n',
    'tax/rate.go': 'package tax\nconst rate = 2\n',
    'tax/vat.go': 'package tax\nfunc Vat() int { return rate }\n',
  };
  const { page, shows, status } = await open([tree], ['--all', '--head', 'HEAD']);
  expect(status).toBe(0);
  await page.click('.box:has-text("main.go")');
  await shows('.box b').toEqual(['main.go', 'vat.go']);
  await page.click('.box:has-text("vat.go")');
  await shows('.box b').toEqual(['vat.go', 'main.go', 'rate.go']);
});

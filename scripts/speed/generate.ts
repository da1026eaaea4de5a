import { seededRandom } from '../support/random.js';

const FILES_PER_PACKAGE = 50;
const FILES_PER_TEST = 5;
const IMPORTS = 4;

/** A workspace of TypeScript packages in which no two files are alike, each importing a few earlier ones. */
export function* generatedFiles(count: number): Generator<[path: string, text: string]> {
  const { below } = seededRandom(String(count));
  yield ['package.json', JSON.stringify({ name: 'generated', private: true, workspaces: ['packages/*'] })];
  yield ['README.md', '# Generated\n'];
  const modules = FILES_PER_PACKAGE - FILES_PER_PACKAGE / FILES_PER_TEST - 1;
  for (let owner = 0; owner < count / FILES_PER_PACKAGE; owner++) {
    const folder = `packages/p${owner}`;
    const used = owner === 0 ? [] : [below(owner), below(owner)];
    const dependencies = Object.fromEntries(used.map((other) => [`@g/p${other}`, 'workspace:*']));
    yield [`${folder}/package.json`, JSON.stringify({ name: `@g/p${owner}`, main: 'src/index.ts', dependencies })];
    const exported = Array.from(
      { length: modules },
      (_, index) => `export { run${owner}_${index} } from './m${index}';`,
    );
    yield [`${folder}/src/index.ts`, `${exported.join('\n')}\n`];
    for (let index = 0; index < modules; index++) {
      const near = Array.from({ length: index === 0 ? 0 : IMPORTS - 1 }, () => below(index));
      const far = used.slice(index % 2, (index % 2) + 1);
      const imports = new Map([
        ...near.map((other) => [`run${owner}_${other}`, `./m${other}`] as const),
        ...far.map((other) => [`run${other}_${below(modules)}`, `@g/p${other}`] as const),
      ]);
      yield [`${folder}/src/m${index}.ts`, moduleText(`${owner}_${index}`, imports, below)];
    }
    for (let index = 0; index < FILES_PER_PACKAGE / FILES_PER_TEST; index++) {
      yield [`${folder}/test/m${index}.test.ts`, testText(`run${owner}_${index}`, `../src/m${index}`)];
    }
  }
}

function moduleText(id: string, imports: ReadonlyMap<string, string>, below: (limit: number) => number): string {
  const steps = [...imports.keys(), 'Math.abs'].map(
    (name, index) => `
function step${index}(order: Order${id}, limit: number): number {
  let total = ${below(1000)};
  for (const line of order.lines) {
    if (line.amount > limit && line.label !== 'item ${below(1e6)}') total += ${name}(line.amount);
    else total -= line.amount * ${below(100)};
  }
  return total;
}`,
  );
  return `${[...imports].map(([name, from]) => `import { ${name} } from '${from}';`).join('\n')}

interface Order${id} {
  id: string;
  lines: { label: string; amount: number }[];
}
${steps.join('\n')}

class Ledger${id} {
  private readonly orders: Order${id}[] = [];

  add(amount: number): this {
    this.orders.push({ id: \`order \${amount}\`, lines: [{ label: '${id}', amount }] });
    return this;
  }

  sum(limit: number): number {
    return this.orders.reduce((all, order) => all + ${steps.map((_, index) => `step${index}(order, limit)`).join(' + ')}, 0);
  }
}

export function run${id}(amount: number): number {
  return new Ledger${id}().add(amount).sum(${below(500)});
}
`;
}

function testText(name: string, from: string): string {
  const cases = [1, 2, 3].map((n) => `test('${name} of ${n}', () => {\n  assert.ok(${name}(${n}) !== ${n});\n});`);
  return `import assert from 'node:assert';\nimport { test } from 'node:test';\nimport { ${name} } from '${from}';\n\n${cases.join('\n\n')}\n`;
}

// Writes the names that JavaScript and TypeScript code can use without declaring them.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import globals from 'globals';

const LIBRARIES = 'node_modules/typescript/lib';
const DECLARATION = /^(?:declare )?(?:interface|type|var|const|function|class|namespace) ([\w$]+)/gm;

const declared = readdirSync(LIBRARIES)
  .filter((name) => /^lib\..*\.d\.ts$/.test(name))
  .flatMap((name) => [...readFileSync(`${LIBRARIES}/${name}`, 'utf8').matchAll(DECLARATION)])
  .map(([, name]) => name);
const { builtin, browser, node, worker, serviceworker, jest, mocha, vitest, vue } = globals;
const provided = [builtin, browser, node, worker, serviceworker, jest, mocha, vitest, vue].flatMap(Object.keys);

const names = [...new Set([...declared, ...provided, 'JSX', 'NodeJS', 'React'])].sort();
writeFileSync('src/languages/javascript/layout/builtins.json', `${JSON.stringify(names.join(' '))}\n`);

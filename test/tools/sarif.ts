import { execFileSync } from 'node:child_process';
import { chmodSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import Ajv from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';

const multitool = createRequire(import.meta.url)('@microsoft/sarif-multitool');
let validate;

/** How a log departs from the SARIF 2.1.0 schema. */
export function schemaErrors(log) {
  validate ??= addFormats(new Ajv({ strict: false, allErrors: true })).compile(
    JSON.parse(readFileSync(join(dirname(multitool), 'sarif-2.1.0.json'), 'utf8')),
  );
  return validate(log) ? [] : validate.errors.map(({ instancePath, message }) => `${instancePath} ${message}`);
}

/** The errors and warnings of the multitool's GitHub rules, by the name of the log. */
export function multitoolErrors(logs, folder) {
  const names = Object.keys(logs);
  for (const name of names) writeFileSync(join(folder, `${name}.sarif`), JSON.stringify(logs[name]));
  // Its install script, which does not run, would do this.
  chmodSync(multitool, 0o755);
  const files = names.map((name) => `${name}.sarif`);
  execFileSync(
    multitool,
    ['validate', ...files, '--rule-kind', 'Gh', '-o', 'verdicts.json', '--log', 'ForceOverwrite'],
    {
      cwd: folder,
      env: { ...process.env, DOTNET_SYSTEM_GLOBALIZATION_INVARIANT: '1' },
    },
  );
  // It exits with 0 whatever it finds.
  const [{ results = [] }] = JSON.parse(readFileSync(join(folder, 'verdicts.json'), 'utf8')).runs;
  const isAbout = (name, { locations }) =>
    locations[0].physicalLocation.artifactLocation.uri.endsWith(`/${name}.sarif`);
  const describe = ({ ruleId, message }) => `${ruleId} ${message.arguments?.join(' ')}`;
  return Object.fromEntries(
    names.map((name) => [name, results.filter((result) => isAbout(name, result)).map(describe)]),
  );
}

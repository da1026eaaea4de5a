import * as v from 'valibot';
import { loadPreset } from '../setup/preset.js';
import type { Rule } from '../rules/rule.js';

export interface RuleDocs {
  rule: string;
  summary: string;
  details: string;
  fix: string;
  /** `default` is what the `recommended` preset sets. */
  options: { name: string; description: string; default: unknown }[];
}

export async function describeRule({ id, docs, options }: Rule): Promise<RuleDocs> {
  const defaults = (await loadPreset()).rules[id] ?? {};
  const descriptions = [
    ['severity', 'One of `off`, `note`, `warn` and `fail`.'],
    ...Object.entries(options).map(([name, schema]) => [name, v.getDescription(schema)]),
  ];
  return {
    rule: id,
    summary: docs.summary,
    details: docs.details,
    fix: docs.fix,
    options: descriptions.map(([name = '', description = '']) => ({
      name,
      description,
      default: defaults[name] ?? null,
    })),
  };
}

import { toJsonSchema, type JsonSchema } from '@valibot/to-json-schema';
import { CONTRACT_KINDS, rulesFileSchema } from '../src/config/schema.js';
import { RULES } from '../src/rules/index.js';

export function rulesFileJsonSchema(): JsonSchema {
  const kinds = CONTRACT_KINDS.map(({ needs }) => ({ required: [...needs] }));
  const schema = toJsonSchema(rulesFileSchema(RULES), {
    typeMode: 'output',
    ignoreActions: ['check'],
    overrideSchema: ({ jsonSchema }) => (jsonSchema.properties?.layers ? { ...jsonSchema, oneOf: kinds } : undefined),
  });
  return { ...schema, title: 'Gate rules file' };
}

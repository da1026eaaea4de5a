import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import Ajv from 'ajv';
import addFormats from 'ajv-formats';

// The package's index would load every variant of the description.
const file = createRequire(import.meta.url).resolve('@octokit/openapi/generated/api.github.com.json');
const { paths, components } = JSON.parse(readFileSync(file, 'utf8'));

const bodies = addFormats(new Ajv({ strict: false, allErrors: true }));
const parameters = addFormats(new Ajv({ strict: false, allErrors: true, coerceTypes: true }));

const operations = Object.entries(paths)
  .flatMap(([template, methods]) => {
    const pattern = new RegExp(
      `^${template.replace(/\{([^}]+)\}/g, (_, name) => `(?<${name.replace(/\W/g, '_')}>[^/]+)`)}$`,
    );
    return Object.entries(methods).map(([method, operation]) => ({ method, template, pattern, operation }));
  })
  // `/issues/comments/{id}` comes before `/issues/{number}/{anything}`.
  .sort((a, b) => a.template.split('{').length - b.template.split('{').length);

function inlined(value) {
  if (Array.isArray(value)) return value.map(inlined);
  if (typeof value !== 'object' || value === null) return value;
  if (value.$ref) {
    const [, , group, name] = value.$ref.split('/');
    return inlined(components[group][name]);
  }
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, inlined(item)]));
}

const validators = new Map();

function validatorsOf(operation) {
  if (!validators.has(operation)) {
    const declared = inlined(operation.parameters ?? []);
    const body = inlined(operation.requestBody?.content['application/json'].schema ?? { const: null });
    validators.set(operation, {
      // The description lets unknown keys pass, and a misspelt one would be ignored in silence.
      body: bodies.compile(body.properties ? { ...body, additionalProperties: false } : body),
      parameters: parameters.compile({
        properties: Object.fromEntries(declared.map(({ name, schema }) => [name, schema])),
        required: declared.filter(({ required }) => required).map(({ name }) => name),
        additionalProperties: false,
      }),
    });
  }
  return validators.get(operation);
}

/** Finds a request's operation in GitHub's OpenAPI description, and lists how the request departs from it. */
export function describeRequest(method, path, query, body) {
  const found = operations.find(
    (candidate) => candidate.method === method.toLowerCase() && candidate.pattern.test(path),
  );
  if (!found) return { errors: [`${method} ${path} is not in the description`] };
  const params = { ...found.pattern.exec(path).groups, ...query };
  const validate = validatorsOf(found.operation);
  const errors = [
    ...(validate.parameters(params) ? [] : [parameters.errorsText(validate.parameters.errors)]),
    ...(validate.body(body ?? null) ? [] : [bodies.errorsText(validate.body.errors)]),
  ];
  return { operation: found.operation.operationId, params, errors };
}

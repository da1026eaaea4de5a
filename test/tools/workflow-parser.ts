import { createRequire } from 'node:module';
import { buildSync } from 'esbuild';

// Node cannot import the parser as it is published, since its JSON imports lack attributes.
const { outputFiles } = buildSync({
  stdin: {
    contents: `export { parseWorkflow, NoOperationTraceWriter } from '@actions/workflow-parser';
      export { parseAction } from '@actions/workflow-parser/actions/index';`,
    resolveDir: import.meta.dirname,
  },
  bundle: true,
  platform: 'node',
  write: false,
});
const parser = { exports: {} };
new Function('module', 'require', outputFiles[0].text)(parser, createRequire(import.meta.url));
const { parseWorkflow, parseAction, NoOperationTraceWriter } = parser.exports;

function errorsOf(parse, content) {
  const { context } = parse({ name: 'file.yml', content }, new NoOperationTraceWriter());
  return context.errors.getErrors().map(({ message }) => message);
}

export const workflowErrors = (content) => errorsOf(parseWorkflow, content);
export const actionErrors = (content) => errorsOf(parseAction, content);

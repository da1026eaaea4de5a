import location from 'tree-sitter-c-sharp/tree-sitter-c_sharp.wasm?location';
import type { Extractor } from '../../language.js';
import { endpointReader } from '../../shared/endpoints/index.js';
import { treeSitterExtractor } from '../../shared/extractor.js';
import { flattenDirectives } from './directives.js';
import { walkFile } from './file.js';

const BODIES = new Set(['block', 'arrow_expression_clause', 'initializer_expression', 'argument_list']);

export function createExtractor(): Promise<Extractor> {
  return treeSitterExtractor({
    location,
    prepare: flattenDirectives,
    isBody: ({ type }) => BODIES.has(type),
    walk: walkFile,
    endpoints: endpointReader('csharp'),
  });
}

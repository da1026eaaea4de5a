import location from 'tree-sitter-go/tree-sitter-go.wasm?location';
import type { Extractor } from '../../language.js';
import { endpointReader } from '../../shared/endpoints/index.js';
import { treeSitterExtractor } from '../../shared/extractor.js';
import { walkFile } from './file.js';

/** The grammar takes only a type after `new(`, but Go also takes a value. It reads `(new)(` as a plain call. */
const NEW_OF_VALUE =
  /(?<![\w.]|func |\) )new(?=\((?:[\d"'`!&-]|(?!(?:func|struct|interface|chan|map)\b)[\w.]+(?:\[\w+\])?(?:[({+/-]| [-+*/%|&<>=!]+ )))/g;

/** The grammar wants a line end or a `;` after each declaration, also the last of a group or a file. */
const ONE_LINE_GROUP = /^[ \t]*(?:const|var) *\([^()\n/"`']*[^()\s;/"`'](?= *\))/gm;

export function createExtractor(): Promise<Extractor> {
  return treeSitterExtractor({
    location,
    prepare: (text) => `${text.replace(NEW_OF_VALUE, '(new)').replace(ONE_LINE_GROUP, '$&;')}\n`,
    isBody: ({ type, role }) => type === 'block' && role === 'body',
    walk: walkFile,
    endpoints: endpointReader('go'),
  });
}

import location from 'tree-sitter-java/tree-sitter-java.wasm?location';
import type { Facts } from '../../../facts/types.js';
import type { Extractor } from '../../language.js';
import { treeSitterExtractor } from '../../shared/extractor.js';
import { MODULE_IMPORT, walkProgram } from './program.js';

export async function createExtractor(): Promise<Extractor> {
  const { extract, salvage } = await treeSitterExtractor({
    location,
    prepare,
    isBody: ({ type }) => type === 'block' || type === 'constructor_body',
    walk: walkProgram,
  });
  return { salvage, extract: (text, dialect) => withLostMembers(extract(text, dialect)) };
}

/** The grammar knows neither `import module` nor an annotation before the dots of a variable argument. */
function prepare(text: string): string {
  return text
    .replace(/^([ \t]*import[ \t]+)module[ \t]+[\w.]+(?=[ \t]*;)/gm, `$1${MODULE_IMPORT}`)
    .replace(/(?:@[\w.]*\w[ \t]*){1,4}(?=\.\.\.)/g, '');
}

function withLostMembers(facts: Facts): Facts {
  if (!facts.problem?.fatal) return facts;
  return { ...facts, symbols: facts.symbols.map((symbol) => ({ ...symbol, open: true })) };
}

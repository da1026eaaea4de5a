import location from 'tree-sitter-java/tree-sitter-java.wasm?location';
import type { Facts } from '../../../facts/types.js';
import type { Extractor } from '../../language.js';
import { endpointReader } from '../../shared/endpoints/index.js';
import { treeSitterExtractor } from '../../shared/extractor.js';
import { hasGeneratorHeader } from './generated.js';
import { prepare } from './prepare.js';
import { walkProgram } from './program.js';

export async function createExtractor(): Promise<Extractor> {
  const { extract, salvage } = await treeSitterExtractor({
    location,
    prepare,
    isBody: ({ type }) => type === 'block' || type === 'constructor_body',
    walk: walkProgram,
    endpoints: endpointReader('java'),
  });
  return {
    salvage,
    extract(text, dialect) {
      const facts = withLostMembers(extract(text, dialect));
      return hasGeneratorHeader(text) ? { ...facts, generated: true } : facts;
    },
  };
}

function withLostMembers(facts: Facts): Facts {
  if (!facts.problem?.fatal) return facts;
  return { ...facts, symbols: facts.symbols.map((symbol) => ({ ...symbol, open: true })) };
}

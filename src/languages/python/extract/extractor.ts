import location from 'tree-sitter-python/tree-sitter-python.wasm?location';
import type { Facts } from '../../../facts/types.js';
import type { Extractor } from '../../language.js';
import { endpointReader } from '../../shared/endpoints/index.js';
import { treeSitterExtractor } from '../../shared/extractor.js';
import type { Syntax } from '../../shared/syntax.js';
import { CONVENTIONS } from '../conventions.js';
import { STUB_DIALECT } from '../dialects.js';
import { walkModule } from './module.js';
import { prepare } from './prepare.js';

/** The comments and the docstring that a file starts with. */
const HEADER = /^(?:\s*#.*)*(?:\s*("""|''')[^]*?\1)?/;

export async function createExtractor(): Promise<Extractor> {
  const common = await treeSitterExtractor({
    location,
    prepare,
    isBody,
    walk: walkModule,
    endpoints: endpointReader('python'),
  });
  return {
    salvage: common.salvage,
    extract(text, dialect) {
      const facts = common.extract(text, dialect);
      if (text.startsWith('#!')) facts.executable = true;
      if (hasGeneratorsHeader(text)) facts.generated = true;
      if (facts.problem) openUp(facts);
      if (dialect === STUB_DIALECT) markAsStub(facts);
      return facts;
    },
  };
}

function hasGeneratorsHeader(text: string): boolean {
  const lines = HEADER.exec(text)?.[0].split('\n') ?? [];
  return lines.some((line) =>
    CONVENTIONS.generatedHeaders.some((start) => line.replace(/^[\s#"']+/, '').startsWith(start)),
  );
}

/** An open bracket can draw the declarations after a function into its body. */
function isBody(node: Syntax): boolean {
  const isOfFunction = node.type === 'block' && node.parent?.type === 'function_definition';
  return isOfFunction && !/\n(def|async|class|import|from)\s/.test(node.text);
}

/** After a syntax error, indentation no longer tells for sure what belongs to a class or the module. */
function openUp(facts: Facts): void {
  facts.openExports = true;
  for (const symbol of facts.symbols) if (symbol.kind === 'class') symbol.open = true;
}

function markAsStub(facts: Facts): void {
  for (const fact of facts.imports) fact.typeOnly = 'marked';
  for (const symbol of facts.symbols) Object.assign(symbol, { ambient: true, implicit: true });
}

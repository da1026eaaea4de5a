import location from 'tree-sitter-rust/tree-sitter-rust.wasm?location';
import { TOP_LEVEL, UNKNOWN_EXPRESSION } from '../../../facts/types.js';
import { itemAt } from '../../../support/collections.js';
import type { Extractor } from '../../language.js';
import type { FactsBuilder } from '../../shared/builder.js';
import { treeSitterExtractor } from '../../shared/extractor.js';
import { Locals } from '../../shared/locals.js';
import { loadParser, type Parsed } from '../../shared/parser.js';
import type { Syntax } from '../../shared/syntax.js';
import { newDetails } from '../details.js';
import { visit } from './expressions.js';
import { walkModule } from './items.js';
import type { FileWalk } from './place.js';
import { prepare } from './prepare.js';
import { createReparser } from './reparse.js';

export async function createExtractor(): Promise<Extractor> {
  const parse = await loadParser(location);
  return treeSitterExtractor({
    location,
    prepare,
    isBody: ({ type }) => type === 'block' || type === 'token_tree' || type === 'macro_definition',
    walk: (root, builder) => walkFile(root, builder, parse),
  });
}

function walkFile(root: Syntax, builder: FactsBuilder, parse: (text: string) => Parsed): void {
  const details = newDetails();
  const file: FileWalk = {
    builder,
    details,
    later: [],
    ownNames: new Set(),
    visit,
    reparse: createReparser(root.text, parse),
  };
  walkModule(root, {
    file,
    module: itemAt(details.modules, 0),
    owner: TOP_LEVEL,
    values: new Locals(),
    types: new Locals(),
    self: UNKNOWN_EXPRESSION,
    doubtful: new Set(),
  });
  for (const walk of file.later) walk();
  details.unseenImpls = [...new Set(details.unseenImpls)];
  for (const module of details.modules) module.words = [...new Set(module.words)];
  const { symbols } = builder.facts;
  // A file that holds only test code is not one that only tests happen to use.
  if (symbols.length > 0 && symbols.every(({ test }) => test)) builder.facts.runsCode = true;
  builder.facts.details = details;
}

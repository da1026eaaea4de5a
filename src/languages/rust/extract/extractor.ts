import location from 'tree-sitter-rust/tree-sitter-rust.wasm?location';
import { TOP_LEVEL, UNKNOWN_EXPRESSION } from '../../../facts/types.js';
import { groupBy, itemAt } from '../../../support/collections.js';
import type { Extractor } from '../../language.js';
import type { FactsBuilder } from '../../shared/builder.js';
import { treeSitterExtractor } from '../../shared/extractor.js';
import { Locals } from '../../shared/locals.js';
import { loadParser, type Parsed } from '../../shared/parser.js';
import type { Syntax } from '../../shared/syntax.js';
import { newDetails, type Details } from '../details.js';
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
    argumentLists: new Map(),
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
    doubtful: new Map(),
  });
  for (const walk of file.later) walk();
  details.unseenImpls = [...new Set(details.unseenImpls)];
  for (const { given } of details.modules) {
    for (const [doubt, words] of Object.entries(given)) given[doubt] = [...new Set(words)];
  }
  details.innerMacros = innerMacrosOf(root, details);
  const { symbols } = builder.facts;
  // A file that holds only test code is not one that only tests happen to use.
  if (symbols.length > 0 && symbols.every(({ test }) => test)) builder.facts.runsCode = true;
  builder.facts.details = details;
}

function innerMacrosOf({ text }: Syntax, { modules }: Details): string[] {
  const defined = [...text.matchAll(/macro_rules\s*!\s*(?:r#)?(\w+)/g)].map(([, name = '']) => name);
  const named = groupBy(defined, (name) => name);
  for (const { name, macro } of modules.flatMap(({ items }) => items)) if (macro) named.get(name)?.pop();
  return [...named.values()].flat();
}

import { emptyFacts, TOP_LEVEL, unreadFacts, type Facts, type ImportFact } from '../../../facts/types.js';
import { distinctWords, lineFinder } from '../../../support/text.js';
import type { PageDialect } from '../dialects.js';
import { attributeOf, blank, splitMarkup } from './markup.js';

// Facts of files that are not parsed. They keep code live, and nothing is ever blamed on them.

const SPECIFIER = /\b(?:from|import|require)\s*(?:\(\s*)?(['"`])([^'"`\n]{1,300})\1/g;

function importsIn(text: string): ImportFact[] {
  const lineAt = lineFinder(text);
  return [...text.matchAll(SPECIFIER)].map(({ 2: specifier = '', index }) => weakImport(specifier, lineAt(index)));
}

function weakImport(specifier: string, line: number): ImportFact {
  return { specifier, line, from: TOP_LEVEL, names: [], weak: true };
}

export function salvagedFacts(text: string, reason: string, line = 1): Facts {
  return { ...unreadFacts(reason, line), imports: importsIn(text), guessedUses: distinctWords(text) };
}

/** An HTML or MDX page counts for the scripts that it loads and the functions that it calls. */
export function pageFacts(text: string, dialect: PageDialect): Facts {
  const facts = { ...emptyFacts(), openExports: true };
  if (dialect === 'mdx') return { ...facts, imports: importsIn(text.replace(/^ *(```|~~~)[\s\S]*?^ *\1/gm, blank)) };
  const lineAt = lineFinder(text);
  const { scripts } = splitMarkup(text);
  const imports = scripts.flatMap((script) => {
    const source = attributeOf(script, 'src')?.replace(/^(?![./]|\w+:)/, './');
    const specifiers = source ? [source] : importsIn(script.text).map(({ specifier }) => specifier);
    return specifiers.map((specifier) => weakImport(specifier, lineAt(script.offset)));
  });
  const handlers = text.match(/\son\w+\s*=\s*("[^"]*"|'[^']*')/g) ?? [];
  const code = [...handlers, ...scripts.map((script) => script.text)].join('\n');
  return { ...facts, imports, guessedUses: distinctWords(code) };
}

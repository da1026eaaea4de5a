import { hasGeneratedHeader, suppressionsIn } from '../../facts/comments.js';
import { unreadFacts, type Facts, type Problem } from '../../facts/types.js';
import { distinctWords, lineFinder } from '../../support/text.js';
import type { Extractor } from '../language.js';
import { FactsBuilder } from './builder.js';
import { docstringsIn } from './constructs.js';
import { measureText } from './lines.js';
import { loadParser } from './parser.js';
import type { Syntax } from './syntax.js';

export interface Grammar {
  /** What importing the grammar's `.wasm?location` gives. */
  location: string;
  /** Rewrites what the grammar cannot parse. It must keep every line where it is. */
  prepare?(text: string): string;
  /** Whether a node is the body of a function, so that an error inside it spoils no import or declaration. */
  isBody(node: Syntax): boolean;
  walk(root: Syntax, builder: FactsBuilder): void;
  /** Looks for routes, commands, jobs and requests, given the rest of the file's facts. */
  endpoints?(root: Syntax, builder: FactsBuilder, lineAt: (offset: number) => number): Facts['endpoints'];
}

/** What all tree-sitter languages do around their walk: parsing, comments and syntax errors. */
export async function treeSitterExtractor(grammar: Grammar): Promise<Extractor> {
  const parse = await loadParser(grammar.location);
  return {
    salvage: (text, reason) => ({ ...unreadFacts(reason), guessedUses: distinctWords(text) }),
    extract(original) {
      const text = grammar.prepare?.(original) ?? original;
      const { root, comments, errors } = parse(text);
      const lineAt = lineFinder(text);
      const builder = new FactsBuilder(lineAt);
      // Before the walk, which may prune the tree.
      const measures = measureText(text, [...comments, ...docstringsIn(root)]);
      grammar.walk(root, builder);
      const facts = Object.assign(builder.finish(), measures);
      const endpoints = grammar.endpoints?.(root, builder, lineAt);
      if (endpoints) facts.endpoints = endpoints;
      const remarks = comments.map((comment) => ({
        text: comment.text.replace(/\*\/$/, '').trimEnd(),
        line: lineAt(comment.start),
      }));
      facts.suppressions = suppressionsIn(remarks);
      if (hasGeneratedHeader(remarks)) facts.generated = true;
      const problem = problemOf(errors, grammar, lineAt);
      if (!problem) return facts;
      const garbled = problem.fatal ? text : errors.map((error) => error.text).join(' ');
      return { ...facts, problem, guessedUses: distinctWords(garbled) };
    },
  };
}

function problemOf(
  errors: readonly Syntax[],
  grammar: Grammar,
  lineAt: (offset: number) => number,
): Problem | undefined {
  const isInBody = (error: Syntax): boolean => {
    for (let node = error.parent; node; node = node.parent) if (grammar.isBody(node)) return true;
    return false;
  };
  const fatal = errors.find((error) => !isInBody(error));
  const shown = fatal ?? errors[0];
  return (
    shown && {
      line: lineAt(shown.start),
      reason: 'the parser does not understand this part',
      fatal: fatal !== undefined,
    }
  );
}

import { extend } from '../../../facts/expressions.js';
import { Use } from '../../../facts/types.js';
import type { Syntax } from '../../shared/syntax.js';
import type { Path } from '../details.js';
import { localStart, nameIn, question, refer, referToMethodName } from './paths.js';
import type { Place } from './place.js';

const WORDS = new Set(['identifier', 'type_identifier', 'field_identifier', 'shorthand_field_identifier']);
const PATH_STARTS = new Set(['identifier', 'self', 'super', 'crate']);
const PATH_IN_STRING = /^(::)?[\p{L}_][\p{L}\p{N}_]*(::[\p{L}_][\p{L}\p{N}_]*)*$/u;

export function isString({ type }: Syntax): boolean {
  return type === 'string_literal' || type === 'raw_string_literal';
}

export function textOfString(node: Syntax): string {
  return node.text.replace(/^[a-z]*#*"|"#*$/g, '');
}

function leavesOf(node: Syntax, leaves: Syntax[] = []): Syntax[] {
  if (node.children.length === 0 || isString(node)) leaves.push(node);
  else for (const child of node.children) leavesOf(child, leaves);
  return leaves;
}

export function wordsOf(node: Syntax): string[] {
  return leavesOf(node).flatMap((leaf) => (WORDS.has(leaf.type) ? nameIn(leaf) : []));
}

/** The names that a format string captures: `{name}`, `{name:?}` and `{:width$}`. */
function capturedBy(string: Syntax): string[] {
  return string.text.replaceAll('{{', '').match(/(?<=\{)[\p{L}_][\p{L}\p{N}_]*(?=[:}])|\b[a-zA-Z_]\w*(?=\$)/gu) ?? [];
}

export function guessCaptured(string: Syntax, place: Place): void {
  for (const name of capturedBy(string)) {
    if (!place.values.lookup(name)) refer(string, question('guess', [name], place), place);
  }
}

/** Keeps live whatever the words of a node may mean, wherever in the package it is. It makes no dependency. */
export function guessAnywhere(node: Syntax, place: Place, flags = 0): void {
  for (const leaf of leavesOf(node)) {
    for (const word of isString(leaf) ? capturedBy(leaf) : wordsOf(leaf)) {
      refer(leaf, question('anywhere', [word], place), place, flags);
      referToMethodName(leaf, word, place);
    }
  }
}

/** An attribute may name a function in a string, as serde's do. */
export function guessPathsInStrings(tokens: Syntax, place: Place): void {
  for (const string of leavesOf(tokens).filter(isString)) {
    const text = textOfString(string).replace(/(::)?<.*>/, '');
    if (!PATH_IN_STRING.test(text)) continue;
    const path = text.split('::');
    guessPath(string, path, place);
    // `with = "module"` means functions of that module.
    for (const name of ['serialize', 'deserialize']) refer(string, question('guess', [...path, name], place), place);
  }
}

function guessPath(at: Syntax, path: Path, place: Place, flags = 0): void {
  referToMethodName(at, path.at(-1) ?? '', place);
  const local = localStart(path, 'value', place);
  if (!local) refer(at, question('guess', path, place), place, flags);
  else if (path.length > 1 && !place.isParsed) refer(at, path.slice(1).reduce(extend, local), place, Use.optional);
}

/** Refers to the paths and methods that stand among tokens whose grammar Gate does not know. */
export function guessTokens(tree: Syntax, place: Place, flags = 0): void {
  const { children, start, text } = tree;
  const gapBefore = (index: number): string =>
    text.slice((children[index - 1]?.end ?? start) - start, (children[index]?.start ?? tree.end) - start).trim();
  let path: string[] = [];
  children.forEach((token, index) => {
    const isStart = PATH_STARTS.has(token.type) || token.text === '$crate';
    const gap = gapBefore(index);
    if (gap !== '::' || !isStart) path = [];
    if (isString(token)) {
      place.file.builder.mention(place.owner, textOfString(token));
      return guessCaptured(token, place);
    }
    if (!isStart) return guessTokens(token, place, flags);
    const name = nameIn(token).replace('$', '');
    const after = gapBefore(index + 1);
    if (/(^|[^.])\.$/.test(gap)) {
      const isOnName = gap === '.' && !/(\.|::)$/.test(gapBefore(index - 1));
      const isCalled = after === '' && children[index + 1]?.type === 'token_tree';
      return guessMethod(token, isOnName && isCalled ? children[index - 1] : undefined, place);
    }
    path.push(name);
    if (after.startsWith('!') && !after.startsWith('!=')) refer(token, question('invoked', path, place), place, flags);
    if (after !== '::' || !PATH_STARTS.has(children[index + 1]?.type ?? '')) guessPath(token, path, place, flags);
  });
}

function guessMethod(name: Syntax, receiver: Syntax | undefined, place: Place): void {
  referToMethodName(name, nameIn(name), place);
  const local = receiver && PATH_STARTS.has(receiver.type) && localStart([receiver.text], 'value', place);
  if (local && !place.isParsed) refer(name, extend(local, nameIn(name)), place, Use.optional);
}

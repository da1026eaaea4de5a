import { Use, type Expression } from '../../../facts/types.js';
import { wordsIn } from '../../../support/text.js';
import type { Parsed } from './parser.js';
import { addImport, addUse, inType, type Place } from './place.js';

const IMPORT_TYPE =
  /\bimport\(\s*['"]([^'"\n]+)['"]\s*\)(?:\.([\w$]+))?|@import\s[^@]{1,500}?\bfrom\s+['"]([^'"\n]+)['"]/g;
const TYPE_TAG = /@\w+\s+\{([^@]{1,500})\}/g;
const REFERENCE = /^\/\s*<reference\s+path=['"]([^'"]+)['"]/;
const PRAGMA = /@jsx(?:Frag)?\s+([\w$]+)/g;
const NO_PROMISE = /(^|[\s*])@(internal|private|experimental|alpha|beta|hidden|api private)\b/;
const OPTIONAL_PARAMETER = /@param\s+(?:(?:\{[^@]{0,500}\}\s*)?\[([\w$]+)|\{[^@]{0,500}=\}\s*([\w$]+))/g;
/** The rest of a line, and the lines after it that hold no code. */
const UP_TO_CODE = /.*(?:\s*\/\/.*)*\s*/y;
const USUAL_FACTORIES = ['React', 'h', 'Fragment', 'createElement', 'jsx'];

/** Reads what comments tell the compiler: JSDoc types, references, JSX pragmas, directives and visibility. */
export function visitComments(comments: Parsed['comments'], text: string, at: Place): void {
  const factories = [...USUAL_FACTORIES];
  for (const { value, start } of comments) {
    const path = REFERENCE.exec(value)?.[1];
    if (path) addImport(at, path.startsWith('.') ? path : `./${path}`, start, { weak: true });
    if (!value.includes('@')) continue;
    for (const [, name = ''] of value.matchAll(PRAGMA)) factories.push(name);
    readDirective(value, text, start, at);
    if (!value.startsWith('*')) continue;
    if (!at.draft.typescript) visitDocTypes(value, start + 2, inType(at));
    if (/@public\b/.test(value)) mark('public', text, start + value.length + 4, at);
    if (NO_PROMISE.test(value)) mark('internal', text, start + value.length + 4, at);
  }
  for (const name of at.draft.hasJsx ? factories : []) {
    if (at.scope.lookup(name, 'value')) addUse(at, 0, { name, space: 'value' }, Use.optional);
  }
}

function readDirective(comment: string, text: string, start: number, { draft }: Place): void {
  if (comment.includes('@ts-nocheck')) draft.facts.untyped = true;
  if (!/@ts-(expect-error|ignore)/.test(comment)) return;
  UP_TO_CODE.lastIndex = start + comment.length;
  UP_TO_CODE.test(text);
  draft.uncheckedLines.push(draft.lineAt(UP_TO_CODE.lastIndex));
}

function visitDocTypes(comment: string, offset: number, at: Place): void {
  for (const [, inBrackets, marked = ''] of comment.matchAll(OPTIONAL_PARAMETER))
    at.draft.mayBeLeftOut.add(inBrackets ?? marked);
  // A typedef is an export that has no syntax.
  if (/@(typedef|callback)\b/.test(comment)) {
    for (const [, name = ''] of comment.matchAll(/(?:@typedef\b[^@]*\}|@typedef|@callback)\s+([\w$]+)/g)) {
      at.draft.facts.exports.push({ name, value: ['unknown', 0] });
    }
  }
  for (const { 0: whole, 1: called, 2: name, 3: tagged, index: found } of comment.matchAll(IMPORT_TYPE)) {
    if (comment.lastIndexOf('@example', found) >= 0) continue;
    const index = addImport(at, called ?? tagged ?? '', offset + found, { typeOnly: 'marked', guarded: true });
    const listed = /\{(.*)\}/s.exec(whole)?.[1];
    const names = name ? [name] : wordsIn(listed ?? '');
    const targets = names.map((member): Expression => ['import', index, member]);
    for (const target of targets.length > 0 ? targets : [['import', index] as const]) {
      addUse(at, offset + found, () => target, Use.optional);
    }
  }
  for (const { 1: type = '', index: found } of comment.matchAll(TYPE_TAG)) {
    for (const name of wordsIn(type)) {
      if (at.scope.lookup(name, 'value')) addUse(at, offset + found, { name, space: 'value' }, Use.optional);
    }
  }
}

function mark(trait: 'public' | 'internal', text: string, commentEnd: number, { draft }: Place): void {
  const gap = text.slice(commentEnd, commentEnd + 200).search(/\S/);
  const line = draft.lineAt(commentEnd + Math.max(0, gap));
  const symbol = draft.facts.symbols.find((candidate) => candidate.line === line);
  if (symbol) symbol[trait] = true;
}

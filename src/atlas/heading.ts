import type { SymbolKind } from '../facts/types.js';
import { maskKeys } from './secrets.js';

const MOST_LINES = 30;
const LONGEST_READ = 2000;
const LONGEST = 200;
/** A variable of one line that is no longer keeps its value. */
const SHORT = 60;
/** A quote that runs into a word is no string: it marks a lifetime. */
const STRING = /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'(?!\w)|`[^`]*`/;
const COMMENT = /\/\*[^]*?\*\/|\/\/.*|(?<!\S)# .*/;
const STRING_OR_COMMENT = new RegExp(`(${STRING.source})|${COMMENT.source}`, 'g');
/** An arrow after this belongs to the type of a result or of a constant. */
const FUNCTION_TYPE = /([)\w]:| extends| [|&?]) (<[^()]*>)?\([^()]*\)$/;
/** As in `= ((a) => {}) as T`, where the bracket would hide the body. */
const BRACKETED_ARROW = /^([^(\n]* = )\((?=(async )?\()/;
const TOKEN = new RegExp(`${STRING.source}|=>|->|[=!<>]=+(?= )|(?<=\\w)<|[()[\\]{}>=;\\n]`, 'g');

/**
 * A declaration up to its body or value, on one line. `lines` start at its name. It goes by brackets alone, which is
 * enough for a reader in every language that Gate reads.
 */
export function headingOf(lines: readonly string[], kind: SymbolKind): string {
  const code = lines.slice(0, MOST_LINES).join('\n').slice(0, LONGEST_READ).replace(STRING_OR_COMMENT, '$1');
  const source = kind === 'function' ? code.replace(BRACKETED_ARROW, '$1') : code;
  const isShort = kind === 'variable' && lines.length === 1 && source.trim().length <= SHORT;
  const heading = maskKeys(isShort ? source : source.slice(0, endOfHeading(source, kind)))
    .replace(/\s+/g, ' ')
    .replace(/(?<=[(<[]) |,? (?=[)\]])|,? (?=>(?!\s|=))|, (?=>)/g, '')
    .replace(/(?:: \.\.\.|(?<![\s,:;]))[\s,:;]*$|^\s/g, '');
  const characters = [...heading];
  return characters.length > LONGEST ? `${characters.slice(0, LONGEST).join('')}…` : heading;
}

function endOfHeading(source: string, kind: SymbolKind): number {
  let depth = 0;
  for (const { 0: token, index } of source.matchAll(TOKEN)) {
    if (depth === 0 && endsHeading(token, source.slice(0, index).trimEnd(), source.slice(index), kind)) return index;
    if (/^[([{<]$/.test(token)) depth++;
    else if (/^[)\]}>]$/.test(token)) depth = Math.max(0, depth - 1);
  }
  return source.length;
}

function endsHeading(token: string, before: string, rest: string, kind: SymbolKind): boolean {
  if (token === '\n') return !/[=|&]$/.test(before) && !/^\s*[|&]/.test(rest);
  // After these a brace opens a type, not a body.
  if (token === '{') return !/([:|&=]|=>)$/.test(before) && !/\w\{\}/.test(before.slice(-1) + rest.slice(0, 2));
  if (token === '=') return kind === 'variable' || before.includes('=>');
  if (token === '=>') return kind !== 'type' && kind !== 'variable' && !FUNCTION_TYPE.test(before);
  return token === ';';
}

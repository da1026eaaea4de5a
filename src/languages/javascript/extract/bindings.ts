import { TOP_LEVEL, type ReferenceFact } from '../../../facts/types.js';

const BINDING =
  /\{\{[^{}]*\}\}|\s[[(*][\w.@()[\]-]+\s*=\s*("[^"]*"|'[^']*')|@(if|else if|for|switch|case|let|defer)\b[^{;@]*/g;
const INLINE_TEMPLATE = /\btemplate:\s*(`[^`]*`|'[^'\n]*'|"[^"\n]*")/g;

/** The members that an Angular template reads of what its component holds, as in `{{ cart.total() }}`. */
export function boundMembers(template: string): ReferenceFact[] {
  const names = (template.match(BINDING) ?? []).flatMap((binding) => binding.match(/(?<=\.)[A-Za-z_$][\w$]*/g) ?? []);
  return [...new Set(names)].map((name) => ({ from: TOP_LEVEL, line: 1, target: ['unknown', 0, name], use: 0 }));
}

export function inlineTemplatesIn(text: string): string {
  return text.match(INLINE_TEMPLATE)?.join('\n') ?? '';
}

import { Use } from '../../../facts/types.js';
import type { Syntax } from '../../shared/syntax.js';
import { IS } from '../conventions.js';
import { OTHER_CRATE_DOUBT } from '../questions.js';
import { codeOf } from './definitions.js';
import { isCapitalised, nameIn, referUnless } from './paths.js';
import type { Place } from './place.js';
import { guessAnywhere, guessTokens, wordsOf } from './tokens.js';

/** The names in a macro's rules mean what they do where it is used, which may be anywhere. */
export function walkMacroRules(definition: Syntax, place: Place, reach: 'block' | 'crate' | 'exported'): void {
  const flags = reach === 'block' ? 0 : Use.exposes;
  const isUsedHere = reach !== 'block' && place.module.invokes.includes(definition.field('name')?.text ?? '');
  for (const rule of definition.ofType('macro_rule')) {
    const body = rule.field('right');
    if (!body) continue;
    guessTokens(body, place, flags);
    guessAnywhere(body, place, flags);
    const code = codeOf(body);
    if (/\bimpl\b/.test(code)) place.file.details.unseenImpls.push(...new Set(wordsOf(body).filter(isCapitalised)));
    for (const [name] of code.matchAll(/(?<=\bmod )\w+(?=;)/g)) place.module.childNames.push(name);
    const seesModule = isUsedHere && !/\b(use|mod)\b/.test(code);
    for (const { at, path, isCalled } of pathsIn(body)) {
      const [first = '', ...rest] = path;
      const doubts = first === 'crate' && reach === 'exported' ? [OTHER_CRATE_DOUBT] : [];
      if (/^\$?crate$/.test(first)) referUnless(doubts, at, ['crate', ...rest], 'any', place);
      else if (seesModule && isCalled && rest.length === 0 && isOnlyCalled(first, code)) {
        referUnless([], at, path, 'value', place);
      }
    }
  }
}

/** Any other use of the word may declare it. */
function isOnlyCalled(name: string, code: string): boolean {
  return /^[a-z]\w*$/.test(name) && !new RegExp(`\\bfn\\s+${name}\\b|\\b${name}\\b(?!\\()`).test(code);
}

/** The paths in a rule's body, outside attributes and the arguments of macros that may not take them for code. */
function pathsIn(tree: Syntax): { at: Syntax; path: string[]; isCalled: boolean }[] {
  const { children, start, text } = tree;
  const gapBefore = (index: number): string =>
    text.slice((children[index - 1]?.end ?? start) - start, (children[index]?.start ?? tree.end) - start).trim();
  return children.flatMap((at, index) => {
    const gap = gapBefore(index);
    if (at.children.length > 0) {
      const isForeign = gap === '!' && !/^(if|while)$/.test(children[index - 1]?.text ?? '');
      return gap.endsWith('#') || (isForeign && !IS.expressionMacro(children[index - 1]?.text ?? ''))
        ? []
        : pathsIn(at);
    }
    if (/(\.|::)$/.test(gap) || (at.type !== 'identifier' && !/^\$?crate$/.test(at.text))) return [];
    let end = index + 1;
    while (gapBefore(end) === '::' && children[end]?.type === 'identifier') end++;
    const isCalled = gapBefore(end) === '' && children[end]?.text.startsWith('(') === true;
    return { at, path: children.slice(index, end).map(nameIn), isCalled };
  });
}

import { memoize } from './collections.js';

// Matches the regular expressions that globs become without trying any part twice at one place, so that the time grows
// with the lengths of both and never exponentially. It is many times slower than the engine on ordinary ones.

/** A place in the expression. It passes on to all of `next`, from where `advance` leaves the text, if it has one. */
interface State {
  advance?: (text: string, at: number) => number | undefined;
  next: State[];
}

type Part = [first: State, last: State];

const TOKEN = /\((?:\?(?:[:=!]|<[=!]|<\w+>))?|[*+?]\??|\[(?:\\.|[^\]\\])*\]|\\.|./gs;

/**
 * Whether an expression matches at the start of a text. A lookbehind matches nothing, and neither does a
 * counted repeat, with which globs only refuse the parts `.` and `..` that no path of git has.
 */
export function steadyMatcher(source: string): (text: string) => boolean {
  const tokens = (source.match(TOKEN) ?? []).reverse();

  function alternatives(): Part {
    const [first, last]: Part = [{ next: [] }, { next: [] }];
    do {
      let end: State = { next: [] };
      first.next.push(end);
      while (![undefined, '|', ')'].includes(tokens.at(-1))) {
        const [from, to] = repeated(single());
        end.next.push(from);
        end = to;
      }
      end.next.push(last);
    } while (tokens.pop() === '|');
    return [first, last];
  }

  function single(): Part {
    const token = tokens.pop() ?? '';
    if (!token.startsWith('(')) return stateThat(advanceOver(token));
    const inner = alternatives();
    if (!/[=!]$/.test(token)) return inner;
    return stateThat(token.includes('<') ? () => undefined : lookingAhead(inner, token === '(?='));
  }

  function repeated([from, to]: Part): Part {
    const sign = /^[*+?]/.test(tokens.at(-1) ?? '') ? tokens.pop()?.[0] : undefined;
    if (!sign) return [from, to];
    const last: State = { next: [] };
    to.next.push(last, ...(sign === '?' ? [] : [from]));
    return [{ next: sign === '+' ? [from] : [from, last] }, last];
  }

  const whole = alternatives();
  return (text) => leadsThrough(whole, text, 0);
}

function stateThat(advance: State['advance']): Part {
  const state: State = { advance, next: [] };
  return [state, state];
}

function advanceOver(token: string): State['advance'] {
  const expression = new RegExp(token, 'sy');
  return (text, at) => {
    expression.lastIndex = at;
    return expression.test(text) ? expression.lastIndex : undefined;
  };
}

function lookingAhead(part: Part, wanted: boolean): State['advance'] {
  let known: { text: string; matchesAt: (at: number) => boolean } | undefined;
  return (text, at) => {
    if (known?.text !== text) known = { text, matchesAt: memoize((start) => leadsThrough(part, text, start)) };
    return known.matchesAt(at) === wanted ? at : undefined;
  };
}

/** Walks the text once, with every state that can stand at each place. */
function leadsThrough([first, last]: Part, text: string, start: number): boolean {
  for (let at = start, here = new Set([first]); here.size > 0; at++) {
    const further = new Set<State>();
    for (const state of here) {
      if (state === last) return true;
      const end = state.advance ? state.advance(text, at) : at;
      if (end !== undefined) for (const next of state.next) (end === at ? here : further).add(next);
    }
    here = further;
  }
  return false;
}

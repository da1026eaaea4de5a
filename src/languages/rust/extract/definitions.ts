import type { Syntax } from '../../shared/syntax.js';
import { IS } from '../conventions.js';
import type { MacroFacts } from '../details.js';

const TEXT_AND_COMMENTS = /\/\/.*|\/\*[^]*?\*\/|\bb?r(#*)"[^]*?"\1|"(?:[^"\\]|\\[^])*"|'\\?"'/g;
const DECLARED =
  /\b(?:fn|struct|enum|union|trait|type|mod|crate|const|static|macro_rules!)\s+(?:mut\s+|ref\s+)?(?=(\w+))/g;
const IMPORT = /\buse\s[^;]*|\bextern\s+crate\s[^;]*/g;
const INVOKED = /(\$?\w+)!\s*[([{](?=([^;]*))/g;
const ATTRIBUTE = /#\s*\[\s*([\w:$]*)([^\]]*)/g;
const ANY_TOKENS = /^\$\(\$(\w+):tt\)[*+]$/;

/** The code of a node, without its comments and strings. */
export function codeOf(node: Syntax | undefined): string {
  return node?.text.replace(TEXT_AND_COMMENTS, ' ') ?? '';
}

const wordsIn = (text: string): string[] => text.match(/(?<![$\w])[A-Za-z_]\w*/g) ?? [];

/** What can be told of a `macro_rules!` without running it. */
export function summariseMacro(definition: Syntax): MacroFacts {
  const rules = definition.ofType('macro_rule').map((rule) => ({
    pattern: codeOf(rule.field('left')).slice(1, -1).replace(/\s/g, ''),
    body: codeOf(rule.field('right')),
  }));
  const code = rules.map(({ body }) => body).join(';');
  const imports = code.match(IMPORT) ?? [];
  const invoked = [...code.matchAll(INVOKED)].filter(
    ([, name = '']) => !IS.expressionMacro(name) && !IS.quotingMacro(name),
  );
  const declares = [
    ...[...code.matchAll(DECLARED)].map(([, name = '']) => name),
    ...imports.flatMap(wordsIn),
    ...invoked.flatMap(([, , given = '']) => wordsIn(given)),
  ];
  const hasGlob = imports.some((text) => /[:{,]\s*\*/.test(text));
  const passesItemsOn = rules.some(({ pattern }) => /:(tt|item|stmt)\b/.test(pattern));
  const forwarded = rules.map(({ pattern, body }) => receiversOfTokens(pattern, body));
  const first = Math.max(...rules.map(({ pattern, body }, at) => (forwarded[at] ? 0 : firstExpression(pattern, body))));
  return {
    declares: [...new Set(declares)],
    invokes: [...new Set(invoked.map(([, name = '']) => name))],
    forwardsTo: [...new Set(forwarded.flatMap((names) => names ?? []))],
    firstExpression: Number.isFinite(first) ? first : undefined,
    hasGlob: hasGlob || undefined,
    open: passesItemsOn || [...code.matchAll(ATTRIBUTE)].some(mayDeclare) || undefined,
  };
}

function mayDeclare([, path = '', rest = '']: RegExpExecArray): boolean {
  if (path === 'derive') return rest.includes('$') || !wordsIn(rest).every(IS.plainTrait);
  return !IS.inertAttribute(path) && !IS.declaresNothing(path);
}

/** The position from which a rule evaluates every argument as an expression. Infinite if there is none. */
function firstExpression(pattern: string, body: string): number {
  const evaluated = body.replace(/\bstringify!\s*\((?:[^()]|\([^()]*\))*\)/g, '');
  const marked = pattern.replace(/\$(\w+):(\w+)/g, (_, name: string, kind: string) =>
    /^(expr|block|literal)/.test(kind) && new RegExp(`\\$${name}\\b`).test(evaluated) ? '=' : '@',
  );
  const [, leading] = /^((?:[=@],)*@(?=,|$)|)(?:[=,]|\$\([=,]*\),?[*+?])*$/.exec(marked) ?? [];
  return leading === undefined ? Infinity : Math.ceil(leading.length / 2);
}

/** The macros to which a rule hands all its tokens as their last arguments, if that is all that it does with them. */
function receiversOfTokens(pattern: string, body: string): string[] | undefined {
  const name = ANY_TOKENS.exec(pattern)?.[1];
  if (name === undefined) return undefined;
  const uses = body.match(new RegExp(`\\$${name}\\b`, 'g')) ?? [];
  const handed = [...body.matchAll(new RegExp(`(\\w+)!\\s*\\((?:[\\w\\s]*,)*\\s*\\$\\(\\$${name}\\)[*+]\\s*\\)`, 'g'))];
  return uses.length > 0 && handed.length === uses.length ? handed.map(([, macro = '']) => macro) : undefined;
}

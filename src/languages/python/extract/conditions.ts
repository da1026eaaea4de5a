import type { ImportFact } from '../../../facts/types.js';
import type { Syntax } from '../../shared/syntax.js';
import { decoratorName, decoratorsOf, lastName, literalText, unwrapped } from './syntax.js';

const IMPORT_FAILURE = /\b(ImportError|ModuleNotFoundError|Exception|BaseException)\b/;
const LOOKUP_FAILURE = /\b(AttributeError|NameError)\b/;
const CALL_FAILURE = /\bTypeError\b/;
const EXPECTS_CALL_FAILURE = /(suppress|[rR]aises)\w*\([^]*\b(TypeError|(Base)?Exception)\b/;
const SILENCES_CALL =
  /#\s*(type:\s*ignore(?!\[)|(type|pyright|ty):\s*ignore\[[^\]]*(call-arg|call-overload|reportCallIssue|-argument)|pylint:\s*disable=.*(no-value-for-parameter|too-many-function-args|unexpected-keyword-arg))/;

export function isMainGuard(node: Syntax): boolean {
  const condition = node.type === 'if_statement' ? node.field('condition') : undefined;
  return condition !== undefined && requires(condition, isMainTest);
}

function isMainTest({ type, tokens, children }: Syntax): boolean {
  const compares = type === 'comparison_operator' && tokens.includes('==');
  return compares && children.some(({ text }) => text === '__name__') && children.some(isMainText);
}

function isMainText(node: Syntax): boolean {
  return literalText(node) === '__main__';
}

function isTypeCheckingFlag(node: Syntax): boolean {
  return node.type === 'false' || /^(_?TYPE_CHECKING|MYPY)$/.test(lastName(node));
}

/** Whether a condition can hold only if a test does. */
function requires(given: Syntax, isTest: (node: Syntax) => boolean): boolean {
  const node = unwrapped(given);
  if (node.type !== 'boolean_operator') return isTest(node);
  const sides = [node.field('left'), node.field('right')].map((side) => side !== undefined && requires(side, isTest));
  return node.tokens.includes('and') ? sides.includes(true) : !sides.includes(false);
}

function isOnlyForTypes(branch: Syntax, statement: Syntax): boolean {
  const condition = statement.field('condition');
  if (!condition) return false;
  if (branch.role === 'consequence') return requires(condition, isTypeCheckingFlag);
  const negated = unwrapped(condition).type === 'not_operator' ? unwrapped(condition).field('argument') : undefined;
  return branch.role === 'alternative' && negated !== undefined && requires(negated, isTypeCheckingFlag);
}

/** Whether a `try` or a `with suppress(…)` lets its body fail in this way. */
function catches(statement: Syntax, failure: RegExp): boolean {
  if (statement.type === 'with_statement') {
    const items = statement.child('with_clause')?.text ?? '';
    return /\b(suppress|raises|assertRaises)\(/.test(items) && failure.test(items);
  }
  return statement.ofType('except_clause').some((clause) => {
    const caught = clause.fields('value');
    return caught.length === 0 ? failure === IMPORT_FAILURE : caught.some(({ text }) => failure.test(text));
  });
}

export function expectsMissingNames(statement: Syntax): boolean {
  return catches(statement, LOOKUP_FAILURE);
}

/** Whether the code around a call is ready for its arguments not to fit. */
export function expectsMisfit(call: Syntax): boolean {
  let node = call;
  for (; node.parent; node = node.parent) {
    const { type } = node.parent;
    if (node.role !== 'body') continue;
    if (type === 'function_definition' && decoratorsOf(node.parent).some((one) => decoratorName(one).endsWith('xfail')))
      return true;
    if (type === 'try_statement' && catches(node.parent, CALL_FAILURE)) return true;
    if (type === 'with_statement' && EXPECTS_CALL_FAILURE.test(node.parent.child('with_clause')?.text ?? ''))
      return true;
    if (type === 'lambda' && EXPECTS_CALL_FAILURE.test(node.parent.parent?.parent?.text ?? '')) return true;
  }
  const { text, start } = node;
  const lineEnd = text.indexOf('\n', call.end - start);
  return SILENCES_CALL.test(text.slice(call.start - start, lineEnd < 0 ? undefined : lineEnd));
}

/** When an import at this place runs, and whether it may fail. */
export function mannerOfImport(at: Syntax): Pick<ImportFact, 'typeOnly' | 'lazy' | 'guarded'> {
  const manner: ReturnType<typeof mannerOfImport> = {};
  let isInFunction = false;
  for (let node = at; node.parent; node = node.parent) {
    const { parent } = node;
    isInFunction ||= node.role === 'body' && (parent.type === 'function_definition' || parent.type === 'lambda');
    if (isInFunction || (node.role === 'consequence' && isMainGuard(parent))) manner.lazy = true;
    if (/^(if_statement|elif_clause)$/.test(parent.type) && isOnlyForTypes(node, parent)) manner.typeOnly = 'marked';
    const isAttempt = node.role === 'body' || node.type === 'except_clause';
    if (!isInFunction && isAttempt && catches(parent, IMPORT_FAILURE)) manner.guarded = true;
  }
  return manner;
}

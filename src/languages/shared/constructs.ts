import { memoize } from '../../support/collections.js';
import type { Junction, Meter } from './meter.js';
import type { Syntax } from './syntax.js';

type Construct =
  'if' | 'loop' | 'branch' | 'switch' | 'case' | 'jump' | 'function' | 'operation' | 'clause' | 'chain' | 'let';

/** The node types of each grammar. Grammars that share a type's name mean the same by it, so one table serves all. */
const GRAMMARS: Record<string, Partial<Record<Construct, string>>> = {
  python: {
    if: 'if_statement elif_clause',
    loop: 'for_statement while_statement',
    branch: 'conditional_expression except_clause',
    switch: 'match_statement',
    case: 'case_clause',
    clause: 'for_in_clause if_clause',
    function: 'function_definition lambda',
    operation: 'boolean_operator binary_operator comparison_operator',
  },
  go: {
    if: 'if_statement',
    loop: 'for_statement',
    switch: 'expression_switch_statement type_switch_statement select_statement',
    case: 'expression_case type_case communication_case',
    jump: 'break_statement continue_statement goto_statement',
    function: 'func_literal',
    operation: 'binary_expression',
  },
  java: {
    if: 'if_statement',
    loop: 'for_statement enhanced_for_statement while_statement do_statement',
    branch: 'ternary_expression catch_clause',
    switch: 'switch_expression',
    case: 'switch_label',
    jump: 'break_statement continue_statement',
    function: 'lambda_expression method_declaration',
    operation: 'binary_expression',
  },
  csharp: {
    if: 'if_statement',
    loop: 'for_statement foreach_statement while_statement do_statement',
    branch: 'conditional_expression catch_clause',
    switch: 'switch_statement switch_expression',
    case: 'switch_section switch_expression_arm',
    jump: 'goto_statement',
    function: 'lambda_expression anonymous_method_expression local_function_statement',
    operation: 'binary_expression and_pattern or_pattern',
  },
  rust: {
    if: 'if_expression',
    loop: 'for_expression while_expression loop_expression',
    switch: 'match_expression',
    case: 'match_arm',
    jump: 'break_expression continue_expression',
    function: 'closure_expression function_item',
    operation: 'binary_expression',
    chain: 'let_chain',
    let: 'let_declaration',
  },
};

const CONSTRUCTS = new Map(
  Object.values(GRAMMARS)
    .flatMap((grammar) => Object.entries(grammar))
    .flatMap(([construct, types]) => types.split(' ').map((type) => [type, construct as Construct])),
);

/** The fields of a branch or switch that lie outside its nesting. */
const HEADS = new Set(['condition', 'initializer', 'init', 'update', 'value', 'subject', 'left', 'right', 'pattern']);
const JUNCTIONS = new Set(['&&', '||', 'and', 'or']);
const NAME = /^(\w+_)?identifier$|^(predefined|primitive|integral|floating_point|boolean)_type$|^label(_name)?$/;
const LITERAL = /(?<!composite|func|class)_literal$|^(string|concatenated_string|integer|float|true|false|none|nil)$/;

/** `name` or `literal` for the nodes that a shape does not look into. */
export const leafOf = memoize((type: string): string | undefined => {
  if (LITERAL.test(type)) return 'literal';
  return NAME.test(type) ? 'name' : undefined;
});

export function isFunction({ type }: Syntax): boolean {
  return CONSTRUCTS.get(type) === 'function';
}

/** Whether a part of a function's declaration is its code. */
export function isFunctionBody({ role, type, children }: Syntax): boolean {
  if (role === 'body') return type !== 'block' || children.length === 0 || !children.every(isPlaceholder);
  return role === 'accessors' || type === 'arrow_expression_clause';
}

/** What Python writes where other languages leave the body out. */
function isPlaceholder(statement: Syntax): boolean {
  const { type, children } = statement;
  if (type === 'raise_statement') return /^NotImplementedError\b/.test(children[0]?.text ?? '');
  return isDocstring(statement) || (type === 'expression_statement' && children[0]?.type === 'ellipsis');
}

function isDocstring({ type, children }: Syntax): boolean {
  return type === 'expression_statement' && children.length === 1 && children[0]?.type === 'string';
}

/** Python's docstrings, which are comments to a reader. */
export function docstringsIn(node: Syntax): Syntax[] {
  const [first] = node.children;
  const holders = node.ofType('function_definition', 'class_definition', 'decorated_definition', 'block');
  return [...(first && isDocstring(first) ? [first] : []), ...holders.flatMap(docstringsIn)];
}

/** The body of a Python decorator: a function, and the statement that returns it. */
export function isDecoratorBody({ children }: Syntax): boolean {
  const [first, second, third] = children;
  return /^(function|decorated)_definition$/.test(first?.type ?? '') && second?.type === 'return_statement' && !third;
}

/** Counts a node, and tells whether it nests what it holds. */
export function countConstruct(node: Syntax, meter: Meter): boolean {
  const construct = CONSTRUCTS.get(node.type);
  switch (construct) {
    case 'if':
    case 'loop':
      meter.count(isElseIf(node) ? 'elseIf' : 'branch');
      if (node.fields('alternative').some((alternative) => !isElseIf(alternative))) meter.count('else');
      return true;
    case 'branch':
    case 'switch':
      meter.count(construct);
      return true;
    case 'let':
      if (!node.field('alternative')) return false;
      meter.count('branch');
      return true;
    case 'case':
      if (!node.tokens.includes('default') && node.children[0]?.text !== '_') meter.count('case');
      return false;
    case 'clause':
      meter.count('case');
      meter.countOperation();
      return false;
    case 'jump':
      if (hasLabel(node)) meter.count('jump');
      return false;
    case 'chain':
      // One run of `&&`, with a path for each.
      meter.count('jump');
      node.tokens.forEach(() => meter.count('case'));
      return false;
    case 'operation':
      meter.countOperation();
      meter.countJunction(node, junctionOf);
      return false;
    default:
      return false;
  }
}

/** Whether a child of a construct that nests lies one level deeper. */
export function isNested(child: Syntax): boolean {
  return !HEADS.has(child.role ?? '') && !isElseIf(child);
}

/** It goes on with the `if` before it. Rust wraps such an `if` in an `else_clause`, which then does too. */
function isElseIf(node: Syntax): boolean {
  const isIf = (other: Syntax | undefined): boolean => CONSTRUCTS.get(other?.type ?? '') === 'if';
  if (node.type === 'else_clause') return isIf(node.children[0]);
  return isIf(node) && (node.role === 'alternative' || node.parent?.type === 'else_clause');
}

function hasLabel(jump: Syntax): boolean {
  if (jump.type.endsWith('_expression')) return jump.child('label') !== undefined;
  return jump.type === 'goto_statement' || jump.children.length > 0;
}

function junctionOf(node: Syntax): Junction<Syntax> | undefined {
  const [only] = node.children;
  if (node.type.startsWith('parenthesized_') && only) return junctionOf(only);
  const [operator = '', left, right] = [node.field('operator')?.type, node.field('left'), node.field('right')];
  return JUNCTIONS.has(operator) && left && right ? { operator, left, right } : undefined;
}

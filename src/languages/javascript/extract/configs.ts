import type * as Ast from '@oxc-project/types';
import { stringsIn } from '../../../support/collections.js';
import { keyOf, meaningOf, SETTING_NAMES, type Literal, type Setting } from '../settings.js';
import { literalReader } from './literals.js';
import { dottedName, forEachChild, keyName } from './syntax.js';

// Facts cannot depend on a file's name, so these tests of its text spare nearly all other files the walk.
const LONGEST_CONFIG = 50_000;
const MAY_BE_CONFIG = /\bexport default\b|\bmodule\.exports\b|\bentryPoints\b|\bexport const alias/;
const HAS_SETTING = new RegExp(`\\b(${SETTING_NAMES.map(keyOf).join('|')})['"]?\\s*[:,.=[}]`);

type Found = [name: string, value: Ast.Node, key?: Ast.Node];

/** The settings of bundlers and test runners that a file spells, wherever in it they stand. */
export function settingsIn(program: Ast.Program, text: string): Setting[] {
  if (text.length > LONGEST_CONFIG || !MAY_BE_CONFIG.test(text) || !HAS_SETTING.test(text)) return [];
  const { found, constants } = search(program);
  const literalOf = literalReader(constants);
  const settings = found.map(([name, node, key]): Setting => {
    const value = literalOf(node);
    return [name, key ? pair(key, value) : value];
  });
  return settings.some(([, value]) => stringsIn(value).length > 0) ? settings : [];

  function pair(key: Ast.Node, replacement: Literal): Literal {
    return { find: key.type === 'Identifier' ? key.name : literalOf(key), replacement };
  }
}

/** A name that is declared twice has no value among the `constants`. */
function search(program: Ast.Program): { found: Found[]; constants: Map<string, Ast.Node | undefined> } {
  const constants = new Map<string, Ast.Node | undefined>();
  const found: Found[] = [];
  const declare = (name: string, value: Ast.Node | null): void => {
    constants.set(name, constants.has(name) ? undefined : (value ?? undefined));
  };
  const visit = (node: Ast.Node, around: string): void => {
    if (node.type.startsWith('JSX')) return;
    if (node.type === 'FunctionDeclaration' && node.id) declare(node.id.name, node);
    if (node.type === 'VariableDeclarator' && node.id.type === 'Identifier') declare(node.id.name, node.init);
    const setting = settingAt(node, around);
    if (setting && meaningOf(setting[0])) found.push(setting);
    const inside = setting ? keyOf(setting[0]) : node.type === 'VariableDeclarator' ? dottedName(node.id) : around;
    if (node.type !== 'ObjectPattern') forEachChild(node, (child) => visit(child, inside));
  };
  visit(program, '');
  return { found, constants };
}

/** Besides properties: `config.resolve.alias = …`, `alias.name = …`, `alias.set(name, …)` and `entry.push(…)`. */
function settingAt(node: Ast.Node, around: string): Found | undefined {
  if (node.type === 'Property') return [`${around}.${keyName(node.key, node.computed) ?? ''}`, node.value];
  if (node.type === 'VariableDeclarator' && node.init && /^alias(es)?$/.test(dottedName(node.id))) {
    return ['.alias', node.init];
  }
  if (node.type === 'AssignmentExpression' && node.left.type === 'MemberExpression') {
    const holder = nameOf(node.left.object);
    return meaningOf(holder) === 'aliases' ? [holder, node.right, node.left.property] : [nameOf(node.left), node.right];
  }
  if (node.type !== 'CallExpression' || node.callee.type !== 'MemberExpression') return undefined;
  const [first, second] = node.arguments;
  const method = keyName(node.callee.property);
  if (method === 'set' && first && second) return [nameOf(node.callee.object), second, first];
  return first && (method === 'push' || method === 'unshift') ? [nameOf(node.callee.object), first] : undefined;
}

/** The last two names of a chain of members, before any calls that follow them. */
function nameOf(node: Ast.Node): string {
  if (node.type === 'CallExpression' && node.callee.type === 'MemberExpression') return nameOf(node.callee.object);
  return node.type === 'MemberExpression' ? dottedName(node).split('.').slice(-2).join('.') : '';
}

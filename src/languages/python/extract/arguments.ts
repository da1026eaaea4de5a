import type { Call } from '../../../facts/signatures.js';
import type { Syntax } from '../../shared/syntax.js';
import { expectsMisfit } from './conditions.js';
import { decoratorName, decoratorsOf } from './syntax.js';

const NAMES_A_CLASS = /^_*(cls|mcs|klass)$/;

/** The call of what a name stands for, if it is called and the arguments can be counted. */
export function callAt(name: Syntax, line: number): Call | undefined {
  const callee = name.role === 'attribute' ? name.parent : name;
  const list = callee?.role === 'function' ? callee.parent?.field('arguments') : undefined;
  if (!callee || !list || expectsMisfit(list) || mayPassReceiver(callee)) return undefined;
  if (list.type !== 'argument_list') return [line, 1];
  if (list.child('list_splat', 'dictionary_splat', 'ERROR')) return undefined;
  const named = list.ofType('keyword_argument').map((argument) => argument.field('name')?.text ?? '');
  return [line, list.children.length - named.length, ...named];
}

function around(node: Syntax | undefined, type: string): Syntax | undefined {
  return !node || node.type === type ? node : around(node.parent, type);
}

/** The facts take a variable that holds a class for one of its objects, but a method that is called on it is not bound. */
function mayPassReceiver(callee: Syntax): boolean {
  const object = callee.field('object');
  if (object?.type !== 'identifier') return object?.field('attribute')?.text === '__class__';
  if (NAMES_A_CLASS.test(object.text)) return !isClassMethod(callee.field('attribute')?.text, callee);
  const parameters = around(callee, 'function_definition')?.field('parameters')?.children ?? [];
  const isOther = parameters.some((one) => (one.children[0] ?? one).text === object.text);
  // A local may be one of the classes that a parameter lists.
  return parameters.some(
    (one) => (!isOther || one.children[0]?.text === object.text) && /\b[tT]ype\[/.test(one.field('type')?.text ?? ''),
  );
}

function isClassMethod(name: string | undefined, inside: Syntax): boolean {
  const members = around(inside, 'class_definition')?.field('body')?.ofType('decorated_definition') ?? [];
  const method = members.map((one) => one.field('definition')).find((one) => one?.field('name')?.text === name);
  return method !== undefined && decoratorsOf(method).some((one) => /^(class|static)method$/.test(decoratorName(one)));
}

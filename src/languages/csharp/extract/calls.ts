import type { Call } from '../../../facts/signatures.js';
import { wordsIn } from '../../../support/text.js';
import type { Syntax } from '../../shared/syntax.js';
import { nameOf, type Place } from './place.js';

/** A type may have overloads of these that no file declares: from `object`, a protocol, or being a record. */
const UNDECLARED_OVERLOADS = new Set(
  wordsIn(`Equals ReferenceEquals ToString GetHashCode GetType MemberwiseClone
    Dispose DisposeAsync CompareTo Clone Deconstruct PrintMembers GetValueOrDefault`),
);
const MEMBER_ACCESSES = new Set(['member_access_expression', 'member_binding_expression']);

/** The call of the method that a name stands for, if it is called and the arguments can be counted. */
export function callOfName(place: Place, name: Syntax): Call | undefined {
  let callee = name.role === 'name' && MEMBER_ACCESSES.has(name.parent?.type ?? '') ? name.parent : name;
  if (callee?.type === 'member_binding_expression' && callee.role !== 'function') callee = callee.parent;
  const invocation = callee?.role === 'function' ? callee.parent : undefined;
  // The grammar reads the pattern `Point(1, 2)` as a call.
  if (!invocation || invocation.parent?.type === 'constant_pattern') return undefined;
  // Each `using static` may bring overloads of a bare name.
  if (callee === name && place.file.details.usings.filter(({ kind }) => kind === 'static').length > 1) return undefined;
  return UNDECLARED_OVERLOADS.has(nameOf(name)) ? undefined : callWith(place, name, invocation.field('arguments'));
}

/** For `new`, `: base(…)` and `: this(…)`. */
export function callOfConstructor(place: Place, node: Syntax): Call | undefined {
  const list = node.child('argument_list');
  if (!list) return [place.file.builder.lineOf(node), 0];
  // A record has a constructor that copies, for itself and its subtypes.
  return list.children.length === 1 && isInRecord(node) ? undefined : callWith(place, node, list);
}

function isInRecord({ parent }: Syntax): boolean {
  return parent !== undefined && (parent.type === 'record_declaration' || isInRecord(parent));
}

function callWith({ file }: Place, at: Syntax, list: Syntax | undefined): Call | undefined {
  if (!list || list.children.some(({ type }) => type !== 'argument') || mayHoldDirective(list)) return undefined;
  const names = list.children.map((argument) => nameOf(argument.field('name')));
  const named = names.filter(Boolean);
  const positional = names.length - named.length;
  if (names.slice(0, positional).some(Boolean) || maySplitTypeArguments(list)) return undefined;
  return [file.builder.lineOf(at), positional, ...named];
}

/** The grammar may read `F(G<A, B>(c))` as two comparisons. */
function maySplitTypeArguments({ children }: Syntax): boolean {
  const opens = (node: Syntax | undefined): boolean =>
    node?.type === 'binary_expression' ? node.field('operator')?.type === '<' || opens(node.field('right')) : false;
  return children.slice(0, -1).some((argument) => opens(argument.children.at(-1)));
}

/** A directive leaves an empty line, and the items of all its branches stay in the list. */
export function mayHoldDirective({ children, text, start, end }: Syntax): boolean {
  if (!text.includes('\n\n')) return false;
  const ends = [start, ...children.map((child) => child.end)];
  return ends.some((from, at) => text.slice(from - start, (children[at]?.start ?? end) - start).includes('\n\n'));
}

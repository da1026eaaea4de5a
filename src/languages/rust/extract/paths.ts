import { extend } from '../../../facts/expressions.js';
import type { Call } from '../../../facts/signatures.js';
import { UNKNOWN_EXPRESSION, type Expression } from '../../../facts/types.js';
import type { Syntax } from '../../shared/syntax.js';
import type { Path } from '../details.js';
import { LASTING_DOUBT, spellQuestion, type Asking, type Doubt } from '../questions.js';
import type { Place } from './place.js';

const KEYWORD = /^(|crate|self|super)$/;
const SEGMENTS = new Set(['identifier', 'type_identifier', 'primitive_type', 'self', 'super', 'crate']);

export function nameIn(node: Syntax): string {
  return node.text.replace(/^r#/, '');
}

export function isCapitalised(name: string): boolean {
  return /^_*\p{Lu}/u.test(name);
}

/** Without type arguments. Undefined for what is no path, or starts at a type in angle brackets. */
export function pathOf(node: Syntax | undefined): Path | undefined {
  if (!node) return undefined;
  if (SEGMENTS.has(node.type)) return [nameIn(node)];
  if (node.type.startsWith('generic_type')) return pathOf(node.field('type'));
  const name = node.type.startsWith('scoped_') ? node.field('name') : undefined;
  if (!name) return undefined;
  const start = node.field('path') ? pathOf(node.field('path')) : [''];
  return start && [...start, nameIn(name)];
}

/** What the first segment of a path holds, if the walk knows it without the layout. */
export function localStart([first = '', ...rest]: Path, space: Asking, place: Place): Expression | undefined {
  const isValue = space === 'value' && rest.length === 0;
  if (first === '_') return UNKNOWN_EXPRESSION;
  if (first === 'Self' || (first === 'self' && isValue)) return place.self;
  return (isValue ? place.values : place.types).lookup(first);
}

export function expressionOf(path: Path, space: 'type' | 'value' | 'through', place: Place): Expression {
  const local = localStart(path, space, place);
  if (local) return path.slice(1).reduce(extend, local);
  const [first = '', name = ''] = [path[0], path.at(-1)];
  if (place.doubtful.has(first)) return question('guess', path, place);
  if (path.length === 1) return [space === 'value' ? 'name' : 'type', place.owner, name];
  return extend(question(space, path.slice(0, -1), place), name);
}

export function question(asking: Asking, path: Path, { owner }: Place): Expression {
  return ['name', owner, spellQuestion(asking, path)];
}

export function refer(at: Syntax, target: Expression, { file, owner }: Place, flags = 0, call?: Call): void {
  file.builder.refer(owner, at, target, flags, call);
}

/** Refers to every name of a path. */
export function referToPath(at: Syntax, path: Path, space: 'type' | 'value', place: Place, flags = 0): Expression {
  const isLocal = localStart(path, space, place) !== undefined;
  for (let length = isLocal ? 2 : 1; length < path.length; length++) {
    const start = path.slice(0, length);
    if (!KEYWORD.test(start.at(-1) ?? '')) refer(at, expressionOf(start, 'through', place), place);
  }
  const whole = expressionOf(path, space, place);
  if (!isLocal || path.length > 1) refer(at, whole, place, flags);
  const doubts = place.doubtful.get(path[0] ?? '');
  if (doubts && path.length > 1) referToMethodName(at, path.at(-1) ?? '', place);
  if (doubts && !isLocal) referUnless(doubts, at, path, space, place);
  return whole;
}

/** Beside a guess, which keeps its target live: a use that breaks when a name is gone, unless a doubt remains. */
export function referUnless(doubts: readonly Doubt[], at: Syntax, path: Path, space: Asking, place: Place): void {
  if (doubts.includes(LASTING_DOUBT)) return;
  path.forEach((name, index) => {
    if (KEYWORD.test(name)) return;
    const asked = spellQuestion(index === path.length - 1 ? space : 'through', path.slice(0, index + 1), doubts);
    refer(at, ['name', place.owner, asked, name], place);
  });
}

export function referToMethodName(at: Syntax, name: string, place: Place): void {
  refer(at, extend(UNKNOWN_EXPRESSION, name), place);
}

/** A type may have a field and a method of one name. */
export function fieldStep(name: string): string {
  return `.${name}`;
}

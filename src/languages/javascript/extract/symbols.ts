import type * as Ast from '@oxc-project/types';
import type { SymbolMeasures } from '../../../facts/measures.js';
import type { Expression, Owner, SymbolFact, SymbolKind } from '../../../facts/types.js';
import { itemAt } from '../../../support/collections.js';
import { digestOf } from '../../../support/hash.js';
import type { Extent } from '../../shared/lines.js';
import { joinMeasures } from '../../shared/meter.js';
import { Reading } from './digest.js';
import { signatureParts, visitFunction } from './functions.js';
import { placeWith, type Place } from './place.js';
import type { Binding } from './scope.js';
import { dottedName, type FunctionNode } from './syntax.js';
import { typeOf } from './values.js';

export interface Declaration {
  name: string;
  kind: SymbolKind;
  parent: Owner;
  /** Where its name is. */
  offset: number;
  signature: unknown[];
  /** The rest of its syntax. */
  body: unknown;
  /** The declaration, where it reaches beyond its name, signature and body. */
  whole?: Extent;
  /** `body` is the body of a function. */
  isCalled?: boolean;
}

/** A symbol, and the place from which its own code is walked. */
export interface Declared {
  index: number;
  symbol: SymbolFact;
  inside: Place;
}

const ONLY_TYPES = new Set<SymbolKind>(['interface', 'type']);

/** Declarations that share a name are one symbol: overloads, accessor pairs, a type and a value. */
export function addSymbol(at: Place, declaration: Declaration): Declared {
  const { name, kind, parent, offset } = declaration;
  const { facts, symbolsByName, lineAt, later } = at.draft;
  const { code, signature, ...measures } = read(declaration, lineAt);
  const key = `${parent} ${name}`;
  const index = symbolsByName.get(key) ?? facts.symbols.length;
  const isFirst = index === facts.symbols.length;
  if (isFirst) facts.symbols.push({ name, kind, parent, line: lineAt(offset), code, signature, ...measures });
  const symbol = itemAt(facts.symbols, index);
  if (isFirst) {
    symbolsByName.set(key, index);
    if (ONLY_TYPES.has(kind)) symbol.erased = true;
    else if (at.inType) symbol.ambient = true;
  } else {
    symbol.code = digestOf(symbol.code, code);
    symbol.signature = digestOf(symbol.signature, signature);
    Object.assign(symbol, joinMeasures(symbol, measures));
    if (symbol.kind !== kind) symbol.open = true;
    if (!ONLY_TYPES.has(kind)) delete symbol.erased;
    if (ONLY_TYPES.has(symbol.kind) && !ONLY_TYPES.has(kind)) symbol.kind = kind;
    // Which overload a call picks is the type checker's knowledge.
    later.push(() => later.push(() => delete symbol.returns));
  }
  return { index, symbol, inside: placeWith(at, { owner: index, exposes: true }) };
}

function read(
  { kind, offset, signature, body, whole, isCalled }: Declaration,
  lineAt: (offset: number) => number,
): Pick<SymbolFact, 'code' | 'signature'> & SymbolMeasures {
  const reading = new Reading();
  reading.addSignature(signature);
  const signatureDigest = reading.digest.value();
  if (isCalled) reading.addFunctionBody(body);
  else reading.add(body);
  const extent = { start: offset, end: offset + 1 };
  widen(extent, [whole, signature, body]);
  return {
    code: reading.digest.value(),
    signature: signatureDigest,
    span: [lineAt(extent.start), lineAt(extent.end - 1)],
    ...((isCalled ?? (kind === 'variable' || kind === 'function')) && reading.meter.measures()),
  };
}

function widen(extent: Extent, part: unknown): void {
  if (Array.isArray(part)) for (const item of part) widen(extent, item);
  else if (typeof part === 'object' && part !== null && 'end' in part) {
    extent.start = Math.min(extent.start, (part as Extent).start);
    extent.end = Math.max(extent.end, (part as Extent).end);
  }
}

/** Sets a symbol's `type` or `returns` once all names are known. */
export function setLater(declared: Declared, key: 'type' | 'returns', compute: () => Expression): void {
  declared.inside.draft.later.push(() => {
    const expression = compute();
    if (expression[0] !== 'unknown') declared.symbol[key] = expression;
  });
}

export function addFunction(
  at: Place,
  node: FunctionNode,
  head: Omit<Declaration, 'body' | 'signature'> & { modifiers?: unknown[]; self?: Binding; isGetter?: boolean },
): Declared {
  const { modifiers, self, isGetter, ...rest } = head;
  const declared = addSymbol(at, {
    ...rest,
    signature: [modifiers, signatureParts(node)],
    body: node.body,
    whole: node,
    isCalled: Boolean(node.body),
  });
  const inside = visitFunction(node, declared.inside, { self });
  if (node.returnType) setLater(declared, isGetter ? 'type' : 'returns', () => typeOf(node.returnType, inside));
  return declared;
}

export function addDecorators({ symbol, inside }: Declared, decorators: readonly Ast.Decorator[]): void {
  for (const { expression } of decorators) {
    (symbol.decorators ??= []).push(dottedName(expression.type === 'CallExpression' ? expression.callee : expression));
    inside.draft.visit(expression, inside);
  }
}

export function bindingFor({ index }: Declared): Binding {
  return { value: () => ['symbol', index], tracked: true };
}

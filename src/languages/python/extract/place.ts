import type { Call } from '../../../facts/signatures.js';
import { TOP_LEVEL, UNKNOWN_EXPRESSION, Use, type Expression, type Owner } from '../../../facts/types.js';
import type { FactsBuilder } from '../../shared/builder.js';
import type { Locals } from '../../shared/locals.js';
import type { Syntax } from '../../shared/syntax.js';
import type { Details } from '../details.js';

/** What is gathered about one file. */
export interface Walk {
  text: string;
  builder: FactsBuilder;
  details: Details;
  globals: Locals;
  /** By the identifier that declares it. */
  symbols: Map<Syntax, number>;
  /** The identifiers among them whose name nothing else binds. */
  soleDeclarations: Set<Syntax>;
  usedImports: Set<number>;
  /** Imports that a comment excuses from being unused. */
  keptOnPurpose: { place: Place; at: Syntax; value: Expression }[];
  /** For each class, what is assigned to each field. */
  fields: Map<number, Map<string, FieldValue[]>>;
  /** Walks any node, and returns its value. `use` applies to the name that it ends in. */
  visit(node: Syntax | undefined, place: Place, use?: number): Expression;
}

export interface FieldValue {
  holds: Expression;
  isDeclared: boolean;
}

/** Where in a file the walk is. */
export interface Place {
  walk: Walk;
  owner: Owner;
  locals: Locals;
  /** In a class body: the scope around it, which is all that its methods see. */
  aroundClass?: Locals;
  /** The class whose body or method this is, if it is a symbol. */
  inClass?: number;
  inFunction?: FunctionScope;
  /** `Use` flags of every reference made here. */
  use: number;
}

export interface FunctionScope {
  /** Locals that are bound once, and so hold what they are given. */
  settled: ReadonlySet<string>;
  /** Declared `global` or `nonlocal`. */
  outer: ReadonlySet<string>;
  /** Names that stand in what the function returns. */
  returned: ReadonlySet<string>;
}

export function withUse(place: Place, use: number): Place {
  return { ...place, use: place.use | use };
}

export function freeName(name: string): Expression {
  return ['name', TOP_LEVEL, name];
}

export function refer(place: Place, at: Syntax, target: Expression, use = 0, call?: Call): void {
  if (target[0] === 'import') place.walk.usedImports.add(target[1]);
  place.walk.builder.refer(place.owner, at, target, use | place.use, call);
}

export function visitChildren(node: Syntax, place: Place): Expression {
  for (const child of node.children) place.walk.visit(child, place);
  return UNKNOWN_EXPRESSION;
}

export function visitExposed(node: Syntax | undefined, place: Place): Expression {
  return place.walk.visit(node, withUse(place, Use.exposes));
}

/** The dotted name by which an imported or built-in value is known: `importlib.import_module`. Else empty. */
export function originOf({ walk }: Place, [root, index, ...steps]: Expression): string {
  if (root === 'name') return steps.join('.');
  const specifier = root === 'import' ? walk.builder.facts.imports[index]?.specifier : undefined;
  if (specifier === undefined) return '';
  const start = walk.details.bindsTop.includes(index) ? specifier.replace(/\..*/, '') : specifier;
  return [start, ...steps].join(start.endsWith('.') ? '' : '.').replace(/^typing_extensions\./, 'typing.');
}

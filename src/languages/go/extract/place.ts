import { extend } from '../../../facts/expressions.js';
import type { Call } from '../../../facts/signatures.js';
import { Step, TOP_LEVEL, UNKNOWN_EXPRESSION, Use, type Expression, type Owner } from '../../../facts/types.js';
import type { FactsBuilder } from '../../shared/builder.js';
import { Locals } from '../../shared/locals.js';
import type { Syntax } from '../../shared/syntax.js';
import type { Details } from '../details.js';

/** Records the uses in a node and gives its value, if it has one. `use` is how that value is used. */
export type Visitor = Visit<Expression> | Visit<void>;
type Visit<Result> = (node: Syntax, place: Place, use: number) => Result;

interface Walk {
  builder: FactsBuilder;
  details: Details;
  visitors: Readonly<Record<string, Visitor>>;
}

/** Where in a file the walk is. */
export class Place {
  constructor(
    readonly walk: Walk,
    readonly owner: Owner = TOP_LEVEL,
    readonly locals = new Locals(),
    private readonly exposes = false,
  ) {}

  /** The inside of a top-level declaration, which its users can get at. */
  inside(owner: Owner): Place {
    return new Place(this.walk, owner, new Locals(this.locals), true);
  }

  hidden(): Place {
    return new Place(this.walk, this.owner, this.locals, false);
  }

  block(): Place {
    return new Place(this.walk, this.owner, new Locals(this.locals), this.exposes);
  }

  visit(node: Syntax | undefined, use = 0): Expression {
    if (!node) return UNKNOWN_EXPRESSION;
    const visitor = this.walk.visitors[node.type];
    return (visitor ? visitor(node, this, use) : this.visitAll(node.children)) ?? UNKNOWN_EXPRESSION;
  }

  visitAll(nodes: readonly Syntax[]): undefined {
    for (const node of nodes) this.visit(node);
  }

  /** Visits a type, and gives a value of it. */
  valueOfType(type: Syntax | undefined): Expression {
    return instanceOf(this.visit(type));
  }

  refer(at: Syntax, target: Expression, use = 0, call?: Call): Expression {
    this.walk.builder.refer(this.owner, at, target, use | (this.exposes ? Use.exposes : 0), call);
    return target;
  }
}

/**
 * A value of a type is written as a conversion to it, since the name alone does not tell a struct, whose methods are
 * its own, from an interface, whose methods are those of its implementations.
 */
export function instanceOf(type: Expression): Expression {
  return type.at(-1) === Step.listOf ? type : extend(type, Step.call);
}

/** Go looks all names that are not local up in the same places, so the owner does not matter. */
export function freeName(name: string): Expression {
  return ['name', TOP_LEVEL, name];
}

export function known(expression: Expression | undefined): Expression | undefined {
  return expression?.[0] === 'unknown' ? undefined : expression;
}

/** The nodes that fill a field, without the commas between them. */
export function listed(node: Syntax, role: string): Syntax[] {
  return node.fields(role).filter(({ type }) => type !== ',');
}

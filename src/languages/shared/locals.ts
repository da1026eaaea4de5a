import type { Expression } from '../../facts/types.js';

/** The names that a function or block declares, each with what it holds; `UNKNOWN_EXPRESSION` if that is not known. */
export class Locals {
  private readonly names = new Map<string, Expression>();

  constructor(private readonly outer?: Locals) {}

  declare(name: string, holds: Expression): void {
    this.names.set(name, holds);
  }

  /** Undefined for a name that is not local. */
  lookup(name: string): Expression | undefined {
    return this.names.get(name) ?? this.outer?.lookup(name);
  }
}

import type { Expression } from '../../../facts/types.js';

/** TypeScript keeps the names of values and of types apart. */
export type Space = 'value' | 'type';
export const BOTH_SPACES: readonly Space[] = ['value', 'type'];

export interface Binding {
  /** Asked only after the walk, when every declaration is known. */
  value: () => Expression;
  /** A symbol or an import: naming it is a reference. */
  tracked?: boolean;
  /** Its type is declared, so an assignment does not change it. */
  annotated?: boolean;
  reassigned?: boolean;
  parameter?: boolean;
  /** It is imported by a name that may be a package's, or holds what such an import made. */
  fromPackage?: boolean;
  usedAsValue?: boolean;
  usedByDecorated?: boolean;
  /** For `this`: the class whose fields an assignment declares. */
  classSymbol?: number;
  /** Guards against a value that is defined through itself. */
  resolving?: boolean;
  resolved?: Expression;
}

export class Scope {
  private value: Map<string, Binding> | undefined;
  private type: Map<string, Binding> | undefined;

  constructor(
    private readonly parent?: Scope,
    private readonly holdsVars = false,
  ) {}

  declare(name: string, binding: Binding, spaces: readonly Space[] = ['value']): void {
    for (const space of spaces) {
      const names = (this[space] ??= new Map<string, Binding>());
      const earlier = names.get(name);
      if (!earlier) names.set(name, binding);
      else if (!earlier.tracked) earlier.reassigned = true;
    }
  }

  lookup(name: string, space: Space): Binding | undefined {
    return (space === 'value' ? this.value : this.type)?.get(name) ?? this.parent?.lookup(name, space);
  }

  /** The scope that a `var` here belongs to. */
  forVar(): Scope {
    return this.holdsVars || !this.parent ? this : this.parent.forVar();
  }
}

/** A named node of a tree-sitter tree, or a token that fills a field, copied out of WebAssembly as a plain object. */
export class Syntax {
  /** Without comments and unnamed tokens. */
  readonly children: Syntax[] = [];
  /** The unnamed tokens right under it, such as keywords and operators. */
  readonly tokens: string[] = [];
  end = 0;

  constructor(
    private readonly source: string,
    readonly type: string,
    /** The field of its parent that it fills. */
    readonly role: string | undefined,
    readonly start: number,
    readonly parent: Syntax | undefined,
  ) {}

  get text(): string {
    return this.source.slice(this.start, this.end);
  }

  field(role: string): Syntax | undefined {
    return this.children.find((child) => child.role === role);
  }

  fields(role: string): Syntax[] {
    return this.children.filter((child) => child.role === role);
  }

  child(...types: string[]): Syntax | undefined {
    return this.children.find(({ type }) => types.includes(type));
  }

  ofType(...types: string[]): Syntax[] {
    return this.children.filter(({ type }) => types.includes(type));
  }
}

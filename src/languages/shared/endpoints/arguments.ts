import { ANY_METHOD, HOLE } from '../../../facts/endpoints.js';
import { append } from '../../../support/collections.js';
import { verbIn, type Form, type Role } from './forms.js';
import type { Value } from './sheet.js';
import { nameIn, type Term } from './terms.js';

/** A call's arguments by what they mean in one form. */
export class Arguments {
  private readonly byRole = new Map<Role, Term[]>();

  constructor(
    { takes = [], keys = {} }: Form,
    terms: readonly Term[],
    readonly valueOf: (term: Term) => Value,
  ) {
    const last = takes.at(-1);
    const rest = last === 'handlers' || last === 'routers' ? last : undefined;
    let position = 0;
    for (const term of terms.flatMap((given) => (given.kind === 'object' ? given.items : [given]))) {
      if (term.kind === 'pair') {
        if (Object.hasOwn(keys, term.key)) append(this.byRole, keys[term.key], term.value);
      } else if (terms.includes(term)) append(this.byRole, takes[position++] ?? rest ?? '_', term);
    }
  }

  /** Lists are taken apart, unless they are routers. */
  terms(role: Role): Term[] {
    return (this.byRole.get(role) ?? []).flatMap((term) =>
      term.kind === 'list' && !this.valueOf(term).kind ? term.items : [term],
    );
  }

  text(role: Role): string | undefined {
    const [term] = this.terms(role);
    return term && this.valueOf(term).text;
  }

  paths(): string[] {
    return this.terms('path').map((term) => this.valueOf(term).text ?? HOLE);
  }

  /** Whether what stands for the path can be told from a router or a handler. */
  hasPlainPath(): boolean {
    return this.terms('path').every((term) => {
      const { text, kind } = this.valueOf(term);
      return text !== undefined || (!kind && term.kind === 'name' && /(path|prefix|url|base)$/i.test(term.name));
    });
  }

  methods(): string[] {
    return this.terms('method').map((term) => verbIn(this.valueOf(term).text ?? nameIn(term)?.name) ?? ANY_METHOD);
  }

  /** What may be a function among the handlers. */
  handlers(): Term[] {
    return this.terms('handlers').filter((term) => this.valueOf(term).text === undefined && !isLiteral(term));
  }
}

function isLiteral(term: Term): boolean {
  return term.kind === 'other' && term.items.length === 0;
}

import type { EndpointFacts, MountFact, RouterFact } from '../../../facts/endpoints.js';
import { Step, TOP_LEVEL, type Expression, type Owner } from '../../../facts/types.js';
import { groupBy, memoize, uniqueBy } from '../../../support/collections.js';
import type { Vocabulary } from './forms.js';
import type { Name, PlacedUse, Source, Span } from './terms.js';

interface Origin extends Span {
  /** The last name, where the span is a string that uses several. */
  member?: string;
}

/** What the reader knows of a value. It gets an entry among the file's routers once it is used as one. */
export interface Value extends Omit<RouterFact, 'named'> {
  name?: string;
  text?: string;
  /** Where code names it, if it comes from elsewhere. */
  origin?: Origin;
  /** Other code decides what it is, as for a parameter. */
  isGiven?: boolean;
  /** Its name or type is one that clients have. */
  seemsClient?: boolean;
  /** What it is mounted on, should it get any route. */
  under?: Value;
  /** A router for one path. */
  isResource?: boolean;
  /** The command that it is building. */
  label?: string;
  /** For a function that is no symbol. */
  code?: Span;
  parameters?: Value[];
  result?: Value;
  /** For a list or an object that is written out: what it holds, by position or key. */
  members?: Map<string, Value>;
}

export interface Place {
  owner: Owner;
  variables: Map<string, Value>;
  outer?: Place;
  /** The function around, and whether it is the owner's outermost. */
  within?: { value: Value; isOutermost: boolean };
  /** The class around, and the routers that it stands for. */
  holder?: { name: string; routers: Value[] };
  list?: Value;
  /** Inside a loop that is read once for each item. */
  isRepeated?: boolean;
}

/** Collects the endpoint facts of one file. */
export class Sheet {
  readonly facts: EndpointFacts = { routers: [], mounts: [], endpoints: [], requests: [] };
  /** Fields and constants by their last name, whatever holds them. */
  readonly fields = new Map<string, Value>();
  baseUrl: string | undefined;
  readonly says = memoize((pattern: string) => new RegExp(pattern).test(this.source.text));
  private readonly routers = new Map<Value, number>();
  private readonly uses: PlacedUse[];
  private readonly symbolsNamed: Map<string, number[]>;

  constructor(
    readonly source: Source,
    readonly vocabulary: Vocabulary,
  ) {
    const { symbols } = source.facts;
    this.uses = source.uses.toSorted((a, b) => a.offset - b.offset);
    this.symbolsNamed = groupBy(symbols.keys(), (index) => symbols[index]?.name ?? '');
  }

  /** The symbol that a declaration makes, if it makes one. */
  symbolAt({ name, at }: Pick<Name, 'name' | 'at'>, parent: Owner): Owner | undefined {
    const { symbols } = this.source.facts;
    const named = this.symbolsNamed.get(name)?.filter((index) => index !== parent);
    const line = named && this.source.lineAt(at);
    return (
      named?.find((index) => symbols[index]?.line === line) ?? named?.find((index) => symbols[index]?.parent === parent)
    );
  }

  isTest({ owner }: Place): boolean {
    return owner !== TOP_LEVEL && this.source.facts.symbols[owner]?.test === true;
  }

  /** What the code in some spans uses. */
  usedIn(spans: readonly Span[]): Expression[] {
    const targets = spans.flatMap((span) => this.targetsIn(span)).filter(([root]) => root !== 'unknown');
    const onTheWay = new Set(targets.map((target) => target.slice(0, -1).join(' ')));
    return uniqueBy(targets, (target) => target.join(' ')).filter((target) => !onTheWay.has(target.join(' ')));
  }

  hasUseIn({ start, end }: Span): boolean {
    return this.firstFrom(start) < this.firstFrom(end);
  }

  indexOf(router: Value): number {
    if (!this.routers.has(router)) {
      this.routers.set(router, this.routers.size);
      if (router.under) this.mount(router.under, router);
    }
    return this.routers.get(router) as number;
  }

  isRouter(value: Value): boolean {
    return value.kind === 'router' || (value.kind === undefined && !value.seemsClient && this.routers.has(value));
  }

  mount(parent: Value, child: Value, traits: Pick<MountFact, 'prefix' | 'replaces'> = {}): void {
    if (parent === child) return;
    this.facts.mounts.push({ parent: this.indexOf(parent), child: this.indexOf(child), ...traits });
  }

  finish(): EndpointFacts | undefined {
    const { facts, baseUrl, routers } = this;
    if (routers.size + facts.endpoints.length + facts.requests.length === 0) return undefined;
    facts.routers = [...routers.keys()].map((router) => this.factOf(router));
    // A round through JSON drops what is undefined, and lets go of the file's text.
    return JSON.parse(JSON.stringify({ ...facts, baseUrl })) as EndpointFacts;
  }

  private factOf({ kind, prefix, origin, isResult, heldBy, givenTo, position, isPart, shared }: Value): RouterFact {
    const named = origin && this.namedAt(origin);
    return { kind, prefix, named, isResult: named && isResult, heldBy, givenTo, position, isPart, shared };
  }

  private namedAt(origin: Origin): Expression | undefined {
    const targets = this.targetsIn(origin);
    if (origin.member) return targets.find((target) => target.at(-1) === origin.member);
    return targets.findLast(([root]) => root !== 'unknown') ?? targets.findLast(({ length }) => length > 2);
  }

  private targetsIn({ start, end }: Span): Expression[] {
    const uses = this.uses.slice(this.firstFrom(start), this.firstFrom(end));
    return uses.map((use) => use.target()).filter((target) => target.at(-1) !== Step.anyMember);
  }

  private firstFrom(offset: number): number {
    let [low, high] = [0, this.uses.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((this.uses[middle]?.offset ?? offset) < offset) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

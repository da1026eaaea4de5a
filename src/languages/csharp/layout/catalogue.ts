import { TOP_LEVEL, type Facts, type SymbolFact } from '../../../facts/types.js';
import { append, getOrAdd, groupBy, itemAt, memoize } from '../../../support/collections.js';
import { nameOf, withoutExtension } from '../../../support/paths.js';
import type { SymbolRef } from '../../names.js';
import { ANY_ARITY, ATTRIBUTE_SUFFIX, detailsOf, type Details, type TypeDetails } from '../details.js';
import { joinDotted, outwardFrom } from '../dotted.js';
import type { Project, Projects } from './projects.js';

/** One declaration of a type. */
export interface DeclaredType extends TypeDetails, SymbolRef {
  symbol: SymbolFact;
  namespace: string;
  /** With its namespace and the types around it. */
  fullName: string;
}

/** The types and namespaces that a snapshot declares. */
export interface Catalogue {
  sources: ReadonlyMap<string, Facts>;
  projects: Projects;
  types: readonly DeclaredType[];
  detailsAt(path: string): Details;
  /** Several where types of one file differ only in namespace or arity, and so are one symbol. */
  declarationsAt(symbol: SymbolRef): readonly DeclaredType[];
  /** In any project. */
  named(fullName: string): readonly DeclaredType[];
  /** The one that a file can see, with one of these numbers of type arguments. */
  find(from: string, fullName: string, arities?: readonly number[]): DeclaredType | undefined;
  /** A type that a file can see in a namespace, or in one nested in it. */
  anyTypeUnder(from: string, namespace: string): DeclaredType | undefined;
  /** Whether a file can see a type right in a namespace. */
  hasTypesIn(from: string, namespace: string): boolean;
  /** The parts of a partial type, and its namesakes of another arity. Itself too. */
  partsOf(type: DeclaredType): readonly DeclaredType[];
  membersOf(type: SymbolRef): readonly (SymbolRef & { symbol: SymbolFact })[];
  canSee(from: string, path: string): boolean;
}

export function createCatalogue(sources: ReadonlyMap<string, Facts>, projects: Projects): Catalogue {
  const detailsAt = memoize((path: string) => detailsOf(sources.get(path)));
  const types = [...sources].flatMap(([path, facts]) => typesIn(path, facts));
  const byPlace = groupBy(types, ({ path, index }) => `${index} ${path}`);
  const byName = new Map<string, DeclaredType[]>();
  const namespaces = new Map<string, Map<Project, DeclaredType>>();
  const fillers = new Map<string, Set<Project>>();
  // A dependency on a partial type is one on its main file, whatever parts come and go.
  for (const type of types.toSorted((a, b) => Number(isInMainFile(b)) - Number(isInMainFile(a)))) {
    append(byName, type.fullName, type);
    if (isBareAttribute(type)) append(byName, type.fullName + ATTRIBUTE_SUFFIX, type);
    const filling = getOrAdd(fillers, type.namespace, () => new Set<Project>());
    for (const project of projects.compiling(type.path)) filling.add(project);
    for (const namespace of outwardFrom(type.namespace)) {
      const samples = getOrAdd(namespaces, namespace, () => new Map<Project, DeclaredType>());
      for (const project of projects.compiling(type.path)) getOrAdd(samples, project, () => type);
    }
  }
  const named: Catalogue['named'] = (fullName) => byName.get(fullName) ?? [];
  const sees = (from: string, project: Project): boolean =>
    projects.compiling(from).some((own) => projects.seenFrom(own).has(project));
  const canSee: Catalogue['canSee'] = (from, path) => projects.compiling(path).some((project) => sees(from, project));
  const areTogether = (a: string, b: string): boolean =>
    projects.compiling(a).some((project) => projects.compiling(b).includes(project));
  const partsOf = memoize((type: DeclaredType) =>
    named(type.fullName).filter(({ path, access }) =>
      access === 'file' || type.access === 'file' ? path === type.path : areTogether(path, type.path),
    ),
  );
  const isOffered = (type: DeclaredType): boolean =>
    type.symbol.parent !== TOP_LEVEL ||
    partsOf(type).some(({ access }) => access === 'public') ||
    projects.compiling(type.path).some(({ friends, kind }) => friends.length > 0 || kind === 'loose');
  const childrenIn = memoize((path: string) =>
    groupBy(
      sources.get(path)?.symbols.map((symbol, index) => ({ path, index, symbol })) ?? [],
      ({ symbol }) => symbol.parent,
    ),
  );

  return {
    sources,
    projects,
    types,
    detailsAt,
    named,
    partsOf,
    canSee,
    declarationsAt: ({ path, index }) => byPlace.get(`${index} ${path}`) ?? [],
    membersOf: ({ path, index }) => childrenIn(path).get(index) ?? [],
    find(from, fullName, arities = [ANY_ARITY]) {
      const fitting = byName
        .get(fullName)
        ?.filter(({ arity }) => arities.includes(arity) || arities.includes(ANY_ARITY));
      const shared = fitting?.filter(({ access }) => access !== 'file');
      return (
        fitting?.find(({ path }) => path === from) ??
        shared?.find(({ path }) => areTogether(from, path)) ??
        shared?.find((type) => canSee(from, type.path) && isOffered(type))
      );
    },
    hasTypesIn: (from, namespace) => [...(fillers.get(namespace) ?? [])].some((project) => sees(from, project)),
    anyTypeUnder(from, namespace) {
      for (const [project, type] of namespaces.get(namespace) ?? []) if (sees(from, project)) return type;
      return undefined;
    },
  };
}

function typesIn(path: string, facts: Facts): DeclaredType[] {
  const { types, blocks } = detailsOf(facts);
  const nestedName = (index: number): string => {
    const { parent, name } = itemAt(facts.symbols, index);
    return parent === TOP_LEVEL ? name : `${nestedName(parent)}.${name}`;
  };
  return types.map((type) => {
    const { namespace } = itemAt(blocks, type.block);
    const symbol = itemAt(facts.symbols, type.index);
    return { ...type, path, symbol, namespace, fullName: joinDotted(namespace, nestedName(type.index)) };
  });
}

function isInMainFile({ path, symbol }: DeclaredType): boolean {
  return withoutExtension(nameOf(path)) === symbol.name;
}

/** `[Audited]` is looked up as `AuditedAttribute`, but the class need not have the suffix. */
function isBareAttribute({ fullName, bases: [base] }: DeclaredType): boolean {
  return !fullName.endsWith(ATTRIBUTE_SUFFIX) && base?.endsWith(ATTRIBUTE_SUFFIX) === true;
}

import { TOP_LEVEL } from '../../../facts/types.js';
import type { EntryPoint } from '../../language.js';
import { isExported } from '../details.js';
import { isForTools, Role, type GoFile, type Package } from './packages.js';
import type { Resolver } from './resolve.js';
import type { Scopes } from './scopes.js';
import type { TypeSystem } from './types.js';

type Purpose = Pick<EntryPoint, 'kind' | 'reason'>;

const PROGRAM: Purpose = { kind: 'program', reason: 'it is part of a `main` package' };
const LIBRARY: Purpose = { kind: 'library', reason: 'its package can be imported by other modules' };
const PLUGIN: Purpose = { kind: 'tool', reason: 'a `main` package without `main` is loaded by another program' };
const TOOL: Purpose = { kind: 'tool', reason: 'its build tag keeps it for a tool' };

/** Gives a library's entries the names that importers spell. */
export function namedUnder(importPath: string, entries: readonly EntryPoint[], owner: Package): EntryPoint[] {
  const symbolsAt = new Map(owner.files.map(({ path, facts }) => [path, facts.symbols]));
  return entries.map((entry) => {
    const name = symbolsAt.get(entry.path)?.[entry.symbol ?? TOP_LEVEL]?.name;
    return name && entry.kind === 'library' ? { ...entry, publishedAs: [`${importPath}.${name}`] } : entry;
  });
}

export function entriesOf(owner: Package, isPublished: boolean, scopes: Scopes): EntryPoint[] {
  const built = new Set(owner.built.map(({ path }) => path));
  const hasMain = scopes.declarationsOf(owner, 'main').some(({ path }) => built.has(path));
  const purpose = owner.name === 'main' ? (hasMain ? PROGRAM : PLUGIN) : isPublished ? LIBRARY : undefined;
  return owner.files.flatMap((file) => {
    if (file.role === Role.built) return purpose ? entriesIn(file, purpose) : [];
    return isForTools(file.details) ? entriesIn(file, TOOL) : [];
  });
}

/** A file itself is an entry only if it has a use besides its declarations, so that a dead one is one finding. */
function entriesIn({ path, facts, package: owner }: GoFile, purpose: Purpose): EntryPoint[] {
  const isEntry = (name: string): boolean =>
    (name === 'main' && owner.name === 'main') ||
    (purpose !== PROGRAM && isExported(name)) ||
    // Without `main`, it is input to a tool such as `cgo -godefs`.
    (purpose === TOOL && owner.name !== 'main');
  const symbols = facts.symbols.flatMap(({ name, kind }, index) =>
    isEntry(name) && (kind !== 'method' || purpose === TOOL) ? index : [],
  );
  const runs = facts.runsCode === true || facts.symbols.length === 0;
  return [...(runs ? [TOP_LEVEL] : []), ...symbols].map((symbol) => ({ path, symbol, ...purpose }));
}

/** What `//go:linkname` reaches from another package. */
export function linkedEntries(file: GoFile, resolver: Resolver, scopes: Scopes): EntryPoint[] {
  return file.details.linked.flatMap(({ specifier, name }) => {
    const owner = resolver.resolve(file.path, specifier).package;
    return (owner ? scopes.declarationsOf(owner, name) : []).map(({ path, index }) => ({
      path,
      symbol: index,
      kind: 'tool',
      reason: `//go:linkname in ${file.path}`,
    }));
  });
}

/** Exported methods of a type that is generated and not committed. */
export function strayMethodEntries(types: TypeSystem): EntryPoint[] {
  return types.all
    .filter((symbol) => symbol.fact.qualifier && isExported(symbol.fact.name) && !types.holderOf(symbol))
    .map(({ path, index }) => ({ path, symbol: index, kind: 'tool', reason: 'Gate cannot see its type' }));
}

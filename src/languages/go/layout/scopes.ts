import { Use, type Expression, type Facts, type SymbolFact } from '../../../facts/types.js';
import { firstOf, memoize } from '../../../support/collections.js';
import { UNKNOWN_MEANING, type Meaning, type SymbolRef } from '../../names.js';
import { indexSymbols } from '../../shared/symbol-index.js';
import { BASIC_TYPE, isExported, KEY_MARK } from '../details.js';
import { CONVENTIONS } from './conventions.js';
import { Role, type GoFile, type Package, type Packages } from './packages.js';
import type { Resolver, Target } from './resolve.js';

export interface Scopes {
  /** A name that no local declares. */
  lookup(file: GoFile, name: string): Meaning;
  member(scope: string, name: string): Meaning;
  /** All declarations of a name in a package, for every platform. */
  declarationsOf(owner: Package, name: string): readonly SymbolRef[];
  /** The top-level symbol at which an expression of a file starts. */
  symbolNamedBy(path: string, expression: Expression): SymbolRef | undefined;
  symbolAt(symbol: SymbolRef): SymbolFact | undefined;
  /** The import that a name of a file stands for, if it is certain. */
  importNamed(file: GoFile, name: string): Target | undefined;
  /** Code that Gate cannot see may declare more in the package. */
  isOpen(owner: Package): boolean;
}

/** The names that a file's imports bring in. */
interface FileScope {
  named: Map<string, Target>;
  dotted: Target[];
  /** Qualifiers that may be the name of an outside package, which need not be that of its path. */
  uncertain: Set<string>;
}

/** A scope is a package as the files of one role see it. */
function scopeOf({ key }: Package, role: Role): string {
  return `${role}${key}`;
}

/** `yaml` for `gopkg.in/yaml.v3`, `chi` for `github.com/go-chi/chi/v5` and `isatty` for `example.com/go-isatty`. */
function likelyName(specifier: string): string {
  const last = specifier.replace(/[./]v\d+$/, '').replace(/^.*\/(go-)?/, '');
  return last.replace(/[.-].*/, '');
}

function readFileScope({ facts, details }: GoFile, targets: readonly Target[]): FileScope {
  const scope: FileScope = { named: new Map(), dotted: [], uncertain: new Set() };
  const guessed: string[] = [];
  targets.forEach((target, index) => {
    const given = details.aliases[index] || target.package?.name;
    const name = given || likelyName(facts.imports[index]?.specifier ?? '');
    if (name === '.') scope.dotted.push(target);
    else if (given || !scope.named.has(name)) scope.named.set(name, target);
    if (!given) guessed.push(name);
  });
  const qualifiers = new Set(
    facts.references.flatMap(({ target, use }) => (use & Use.through && target.length === 3 ? String(target[2]) : [])),
  );
  // Go refuses an unused import, so a guess that the file never uses, or that two imports share, is wrong.
  const isSure = guessed.every((name) => qualifiers.has(name)) && new Set(guessed).size === guessed.length;
  return isSure ? scope : { ...scope, uncertain: qualifiers };
}

export function createScopes(
  sources: ReadonlyMap<string, Facts>,
  { files, byKey }: Packages,
  resolver: Resolver,
  hasLinkedFile: (folder: string) => boolean,
): Scopes {
  const index = indexSymbols(sources, ({ path }) => files.get(path)?.package.key);
  const fileScopeOf = memoize((file: GoFile) => readFileScope(file, resolver.targetsOf(file)));
  const roleOf = ({ path }: SymbolRef): Role => files.get(path)?.role ?? Role.built;

  const isOpen = memoize((owner: Package) => {
    const has = (test: (file: GoFile) => boolean | undefined): boolean => owner.files.some(test);
    const lacksOutput = has(({ details }) => details.generates) && !has(({ facts }) => facts.generated);
    const hasUnread = has(({ facts, role }) => role === Role.built && facts.problem?.fatal);
    return lacksOutput || hasUnread || hasLinkedFile(owner.folder);
  });

  function find(owner: Package, role: Role, name: string, from?: string): SymbolRef | undefined {
    const all = index.find(owner.key, name);
    if (all.length < 2) return all.find((symbol) => roleOf(symbol) <= role);
    const visible = all.filter((symbol) => roleOf(symbol) <= role);
    return visible.find(({ path }) => path === from) ?? visible.find((one) => roleOf(one) === role) ?? visible[0];
  }

  /** An external test sees what the tests inside its package declare. */
  function roleTowards(file: GoFile, imported: Package): Role {
    return file.role !== Role.built && imported.folder === file.package.folder ? Role.test : Role.built;
  }

  function lookup(file: GoFile, name: string): Meaning {
    if (name.endsWith(KEY_MARK)) {
      const meaning = lookup(file, name.slice(0, -KEY_MARK.length));
      const isValue = meaning.kind === 'symbol' && index.symbolAt(meaning.symbol)?.kind === 'variable';
      return isValue ? meaning : UNKNOWN_MEANING;
    }
    const { named, dotted, uncertain } = fileScopeOf(file);
    const imported = named.get(name)?.package;
    if (imported) return { kind: 'scope', scope: scopeOf(imported, roleTowards(file, imported)) };
    const own = find(file.package, file.role, name, file.path);
    if (own) return { kind: 'symbol', symbol: own };
    const wildcards = isExported(name) ? dotted.map((target) => target.package) : [];
    const symbol = firstOf(wildcards, (other) => other && find(other, roleTowards(file, other), name));
    if (symbol) return { kind: 'symbol', symbol };
    const isBuiltIn = BASIC_TYPE.test(name) || CONVENTIONS.builtIns.includes(name);
    const mayBeElsewhere = [file.package, ...wildcards].some((other) => !other || isOpen(other));
    if (isBuiltIn || mayBeElsewhere || named.has(name) || uncertain.has(name)) return UNKNOWN_MEANING;
    const others = wildcards.flatMap((other) => (other ? scopeOf(other, roleTowards(file, other)) : []));
    // A file that is kept apart is never built with its package, so nothing can be said to break it.
    const scopes = file.role === Role.apart && file.package.name !== 'main' ? [] : [scopeOf(file.package, file.role)];
    return { kind: 'absent', searched: [...scopes, ...others].map((scope) => ({ scope, name })) };
  }

  function member(scope: string, name: string): Meaning {
    const owner = byKey.get(scope.slice(1));
    const symbol = owner && find(owner, Number(scope[0]) as Role, name);
    if (symbol) return { kind: 'symbol', symbol };
    return !owner || isOpen(owner) ? UNKNOWN_MEANING : { kind: 'absent', searched: [{ scope, name }] };
  }

  return {
    lookup,
    member,
    isOpen,
    symbolAt: index.symbolAt,
    declarationsOf: ({ key }, name) => index.find(key, name),
    importNamed: (file, name) => fileScopeOf(file).named.get(name),
    symbolNamedBy(path, [root, , name, next]) {
      const file = files.get(path);
      const first = file && root === 'name' && name ? lookup(file, name) : undefined;
      const meaning = first?.kind === 'scope' && next ? member(first.scope, next) : first;
      return meaning?.kind === 'symbol' ? meaning.symbol : undefined;
    },
  };
}

import { TOP_LEVEL, type Owner } from '../../../facts/types.js';
import { firstOf, memoize, uniqueBy } from '../../../support/collections.js';
import { ATTRIBUTE_SUFFIX, type Using } from '../details.js';
import { joinDotted, outwardFrom } from '../dotted.js';
import type { Catalogue, DeclaredType } from './catalogue.js';

/** A using, with the full name of its target. */
export interface Directive extends Using {
  fullName: string;
  type?: DeclaredType;
}

/** One step of the search for a name: a namespace around the code, then the usings that were written in it. */
export interface Level {
  namespace: string;
  directives: Directive[];
}

/** What a name is found to be. `line` is that of the using which brings it in. */
export type Sighting = { line?: number } & ({ type: DeclaredType } | { namespace: string } | { outside: true });

/** What the code in each block of a file can name. */
export interface Sight {
  blocksOf(path: string, owner: Owner): number[];
  /** Nearest first. */
  levelsOf(path: string, block: number): readonly Level[];
  directiveOf(path: string, using: Using): Directive;
  /** The numbers of type arguments that a file gives a name. Undefined if it never stands where a type can. */
  aritiesOf(path: string, name: string): readonly number[] | undefined;
  findName(path: string, block: number, name: string): Sighting | undefined;
}

export function createSight(catalogue: Catalogue): Sight {
  const { projects, detailsAt, find, anyTypeUnder } = catalogue;
  const typeNamesOf = memoize((path: string) => new Map(detailsAt(path).typeNames));
  const aritiesOf: Sight['aritiesOf'] = (path, name) => typeNamesOf(path).get(name);

  function directiveOf(path: string, using: Using): Directive {
    const { target, rooted, global, block, kind } = using;
    const [first = ''] = target.split('.');
    const around = outwardFrom(rooted || global ? '' : (detailsAt(path).blocks[block]?.namespace ?? ''));
    const start = around.find(
      (outer) => outer === '' || anyTypeUnder(path, joinDotted(outer, first)) || find(path, joinDotted(outer, first)),
    );
    const fullName = joinDotted(start ?? '', target);
    return { ...using, fullName, type: kind === 'namespace' ? undefined : find(path, fullName) };
  }

  const levelsIn = memoize((path: string) => {
    const { blocks, usings } = detailsAt(path);
    const levels = memoize((block: number): Level[] => {
      const { namespace = '', outer } = blocks[block] ?? {};
      const shared = outer === undefined ? projects.compiling(path).flatMap((project) => project.usings) : [];
      const written = [...usings.filter((using) => using.block === block), ...shared];
      const distinct = uniqueBy(written, ({ kind, alias, target }) => `${kind} ${alias} ${target}`);
      const own = { namespace, directives: distinct.map((using) => directiveOf(path, using)) };
      if (outer === undefined) return [own];
      const between = outwardFrom(namespace).slice(1, -outwardFrom(blocks[outer]?.namespace ?? '').length);
      return [own, ...between.map((name) => ({ namespace: name, directives: [] })), ...levels(outer)];
    });
    return levels;
  });

  function findAt(path: string, { namespace, directives }: Level, name: string): Sighting | undefined {
    const arities = aritiesOf(path, name);
    const fullName = joinDotted(namespace, name);
    const type = find(path, fullName, arities);
    if (type) return { type };
    if (anyTypeUnder(path, fullName)) return { namespace: fullName };
    const aliases = directives.filter(({ alias }) => alias && (alias === name || alias + ATTRIBUTE_SUFFIX === name));
    // The branches of an `#if` may give one alias a type of the platform and a stand-in for it.
    const alias = aliases.find(({ type }) => type) ?? aliases[0];
    if (alias?.type) return { type: alias.type, line: alias.line };
    if (alias)
      return alias.target && anyTypeUnder(path, alias.fullName) ? { namespace: alias.fullName } : { outside: true };
    return firstOf(directives, ({ kind, fullName: imported, line }) => {
      const found = kind === 'alias' ? undefined : find(path, joinDotted(imported, name), arities);
      return found && { type: found, line };
    });
  }

  return {
    aritiesOf,
    directiveOf,
    levelsOf: (path, block) => levelsIn(path)(block),
    findName: (path, block, name) => firstOf(levelsIn(path)(block), (level) => findAt(path, level, name)),
    blocksOf(path, owner) {
      const symbols = catalogue.sources.get(path)?.symbols ?? [];
      for (let index = owner; index !== TOP_LEVEL; index = symbols[index]?.parent ?? TOP_LEVEL) {
        const declarations = catalogue.declarationsAt({ path, index });
        if (declarations.length > 0) return [...new Set(declarations.map(({ block }) => block))];
      }
      // Outside any type, only a using can stand in a namespace.
      return [...new Set([0, ...detailsAt(path).usings.map(({ block }) => block)])];
    },
  };
}

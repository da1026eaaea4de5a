import type { Layout } from '../../language.js';
import { outerOf } from '../dotted.js';
import type { Catalogue } from './catalogue.js';
import type { Generated } from './generated.js';
import { KNOWN_TYPES, type Outside } from './outside.js';
import type { Sight } from './sight.js';

/** A using of the repository's own code is no dependency: each use of a name that it brings in is one. */
export function createResolver(
  catalogue: Catalogue,
  sight: Sight,
  outside: Outside,
  generated: Generated,
): Layout['resolve'] {
  const { detailsAt, anyTypeUnder, hasTypesIn } = catalogue;
  return (from, { specifier, line }) => {
    const using = detailsAt(from).usings.find((known) => known.target === specifier && known.line === line);
    const { fullName, type, kind } = sight.directiveOf(
      from,
      using ?? { kind: 'namespace', target: specifier, global: false, block: 0 },
    );
    if (type || specifier === '') return { kind: 'opaque' };
    const isPackage = KNOWN_TYPES.has(fullName) || outside.packagesOf(from).includes(fullName);
    if (hasTypesIn(from, fullName) && !isPackage) return { kind: 'opaque' };
    const isUnderOwnRoot = anyTypeUnder(from, fullName.replace(/\..*/, '')) !== undefined;
    if (!isUnderOwnRoot || outside.mayFill(from, fullName)) return outside.packageOf(from, fullName);
    const isSpelledName = kind !== 'namespace' && anyTypeUnder(from, outerOf(fullName)) !== undefined;
    const isExplained = isSpelledName || anyTypeUnder(from, fullName) || generated.mayFill(fullName);
    return isExplained ? { kind: 'opaque' } : { kind: 'unresolved' };
  };
}

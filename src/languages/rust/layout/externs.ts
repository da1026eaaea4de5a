import { memoize } from '../../../support/collections.js';
import { IS } from '../conventions.js';
import { crateName, type Crate } from './crates.js';
import type { Dependency } from './manifests.js';
import type { Target } from './targets.js';
import type { Tree } from './tree.js';

/** The crates that a crate's manifest lets it name. */
export interface Externs {
  named(crate: Crate, name: string): Target | undefined;
  /** An outside package need not be called as its crate is: `md-5` holds `md5`. */
  mayHave(crate: Crate, name: string): boolean;
}

export function findExterns({ roots }: Tree): Externs {
  const libraries = new Map(
    [...roots].flatMap(([{ kind, owner }, module]) =>
      kind === 'lib' && owner ? [[owner.folder, module] as const] : [],
    ),
  );
  const dependenciesOf = ({ owner, kind }: Crate): Dependency[] =>
    (owner?.dependencies ?? []).filter((one) => (one.kind === 'build-dependencies') === (kind === 'build'));

  const tableOf = memoize((crate: Crate) => {
    const table = new Map<string, Target>();
    const own = crate.owner && crate.kind !== 'lib' && libraries.get(crate.owner.folder);
    if (own && crate.kind !== 'build') table.set(own.crate.name, { kind: 'module', module: own, supplier: own });
    for (const { name, isRenamed, folder, kind } of dependenciesOf(crate)) {
      const module = folder === undefined ? undefined : libraries.get(folder);
      const spelled = module && !isRenamed && !module.crate.owner?.isUnread ? module.crate.name : crateName(name);
      if (table.has(spelled)) continue;
      const devOnly = kind === 'dev-dependencies';
      table.set(
        spelled,
        module ? { kind: 'module', module, supplier: module, devOnly } : { kind: 'outside', path: [spelled], devOnly },
      );
    }
    return table;
  });

  const bare = (name: string): string => name.replace(/[-_]/g, '').toLowerCase();
  return {
    named: (crate, name) =>
      tableOf(crate).get(name) ?? (IS.standardCrate(name) ? { kind: 'outside', path: [name] } : undefined),
    mayHave: (crate, name) =>
      !crate.owner ||
      crate.owner.isUnread ||
      dependenciesOf(crate).some((one) => !libraries.has(one.folder ?? '..') && bare(one.name).includes(bare(name))),
  };
}

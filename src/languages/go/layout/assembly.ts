import type { Snapshot } from '../../../snapshot/types.js';
import { folderOf } from '../../../support/paths.js';
import type { EntryPoint } from '../../language.js';
import type { Packages } from './packages.js';
import type { Scopes } from './scopes.js';

/** `·name` other than where it is defined, and the `const_name` and `type_field` that Go gives to assembly. */
const USE = /^TEXT[^(\n]*|\/\/.*|·(\w+)|\bconst_(\w+)|\b([A-Za-z]\w*?)_\w+/gm;

/** What the assembly files of a package use of its Go files. */
export async function assemblyEntries(snapshot: Snapshot, packages: Packages, scopes: Scopes): Promise<EntryPoint[]> {
  const files = [...snapshot.entries.keys()].flatMap((path) => {
    const owner = path.endsWith('.s') ? packages.importable.get(folderOf(path)) : undefined;
    return owner ? [{ path, owner }] : [];
  });
  const entries = files.map(async ({ path, owner }) => {
    const uses = [...((await snapshot.text(path)) ?? '').matchAll(USE)];
    return [...new Set(uses.map((use) => use.slice(1).join('')))]
      .flatMap((name) => scopes.declarationsOf(owner, name))
      .map((used): EntryPoint => ({ path: used.path, symbol: used.index, kind: 'tool', reason: `${path} uses it` }));
  });
  return (await Promise.all(entries)).flat();
}

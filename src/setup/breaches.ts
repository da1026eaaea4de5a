import { layerOf } from '../config/layer.js';
import type { WrittenContract } from '../config/schema.js';
import { violationsOf } from '../rules/parts/violations.js';
import type { Side } from '../rules/rule.js';

/** What the `boundary` rule would find, as the importing file of each import. */
export function importsAgainst(written: WrittenContract, side: Side): { path: string }[] {
  const { boundaries } = layerOf({ boundaries: written }, '', () => 1);
  const importers = boundaries
    .flatMap((contract) => violationsOf(contract, side, false))
    .map(({ importer }) => importer);
  return importers.filter(({ path }) => !side.isIgnored(path));
}

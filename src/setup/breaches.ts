import { layerOf } from '../config/layer.js';
import type { WrittenContract } from '../config/schema.js';
import type { Contract } from '../config/types.js';
import { compileContract } from '../rules/parts/contracts.js';
import { violationsOf } from '../rules/parts/violations.js';
import type { Side } from '../rules/rule.js';
import { itemAt } from '../support/collections.js';

/** What the `boundary` rule would find, as the importing file of each import. */
export function importsAgainst(written: WrittenContract, side: Side): { path: string }[] {
  const importers = violationsOf(contractOf(written), side, false).map(({ importer }) => importer);
  return importers.filter(({ path }) => !side.isIgnored(path));
}

/** Whether Gate reads any of the files that a contract is about. */
export function isCheckable(written: WrittenContract, { graph }: Side): boolean {
  const bindingOf = compileContract(
    contractOf({ ...written, protect: undefined, from: written.protect ?? written.from }),
  );
  return graph.files.some(({ path }) => bindingOf(path));
}

function contractOf(written: WrittenContract): Contract {
  return itemAt(layerOf({ boundaries: written }, '', () => 1).boundaries, 0);
}

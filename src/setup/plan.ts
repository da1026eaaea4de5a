import type { Side } from '../rules/rule.js';
import { importsAgainst, isCheckable } from './breaches.js';
import { convert, type ForeignConfig } from './convert.js';
import { proposeContracts } from './propose.js';
import type { Omission, Proposal } from './types.js';

/** What the rules file will say. */
export interface Plan {
  /** `against` counts imports, and is null where Gate reads no file. `isExcepted`: their files are under `except`. */
  contracts: (Proposal & { against: number | null; isExcepted: boolean })[];
  omissions: Omission[];
}

export function planRules(side: Side, foreign: ForeignConfig | undefined): Plan {
  const { proposals, omissions } = foreign
    ? convert(foreign, side.graph)
    : { proposals: proposeContracts(side), omissions: [] };
  const taken = new Set<string>();
  const contracts = proposals.map(({ contract, about }) => {
    let { name } = contract;
    for (let serial = 2; taken.has(name); serial++) name = `${contract.name}-${serial}`;
    taken.add(name);
    const against = importsAgainst(foreign ? contract : { ...contract, except: undefined }, side).length;
    return {
      contract: { ...contract, name },
      about,
      against: isCheckable(contract, side) ? against : null,
      isExcepted: !foreign,
    };
  });
  return { contracts, omissions };
}

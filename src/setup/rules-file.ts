import { count, printable } from '../support/text.js';
import { inline } from './inline-yaml.js';
import type { Plan } from './plan.js';
import type { Proposal } from './types.js';

const LINE_WIDTH = 100;

const HEADER = `# Gate's rules. Only what a change causes counts, so old findings never block.
# \`gate explain RULE\` describes a rule, and \`gate doctor\` shows what Gate sees.
extends: recommended # or strict
`;

const EXAMPLE = `# No boundaries yet. They look like this:
# boundaries:
#   - name: layers
#     layers: [src/ui, src/domain, src/db] # top first; nothing imports upward
`;

export function renderRulesFile({ contracts, omissions }: Plan): string {
  const listed = contracts.map((planned) => {
    const comments = [planned.about, tallyOf(planned)].filter(Boolean).map(comment);
    return [...comments, ...contractLines(planned.contract)].map((line) => `  ${line}\n`).join('');
  });
  const omitted = omissions.map(({ name, reason }) => `${comment(`- ${name}: ${reason}`)}\n`);
  return [
    HEADER,
    listed.length > 0 ? `boundaries:\n${listed.join('\n')}` : EXAMPLE,
    ...(omitted.length > 0 ? [`# Not carried over:\n${omitted.join('')}`] : []),
  ].join('\n');
}

function comment(text: string): string {
  return `# ${printable(text)}`;
}

function tallyOf({ against, isExcepted }: Plan['contracts'][number]): string {
  if (against === null) return 'Gate reads none of these files, so it cannot check this.';
  const tally = `${count(against, 'import goes', 'imports go')} against it today`;
  if (against === 0) return `${tally}.`;
  return isExcepted ? `${tally}, from the files under \`except\`.` : `${tally}. Only new ones are reported.`;
}

/** Layers stand one on a line, and other lists fill their lines. */
function contractLines(contract: Proposal['contract']): string[] {
  const lines = Object.entries(contract).flatMap(([key, value]) => {
    if (value === undefined) return [];
    if (key !== 'layers') return filled(`${key}:`, value);
    return ['layers:', ...(contract.layers ?? []).flatMap((layer) => filled('-', layer).map((line) => `  ${line}`))];
  });
  return lines.map((line, index) => `${index === 0 ? '-' : ' '} ${line}`);
}

function filled(lead: string, value: unknown): string[] {
  if (!Array.isArray(value) || value.length === 0) return [`${lead} ${inline(value)}`];
  const lines = [`${lead} [`];
  for (const [index, item] of value.entries()) {
    const word = `${inline([item]).slice(1, -1)}${index === value.length - 1 ? ']' : ','}`;
    const line = lines.pop() ?? '';
    if (index === 0) lines.push(line + word);
    else lines.push(...(line.length + word.length < LINE_WIDTH ? [`${line} ${word}`] : [line, `   ${word}`]));
  }
  return lines;
}

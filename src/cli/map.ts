import { FEWEST_TOKENS } from '../atlas/budget.js';
import { renderMap } from '../atlas/map.js';
import type { MapFormat } from '../atlas/page.js';
import { findSubject } from '../insight/subject.js';
import { GateError } from '../support/errors.js';
import { chosenRules, pathReader, withView } from './view.js';

export interface MapOptions {
  tokens?: string;
  focus?: string;
  base?: string;
  source?: boolean;
  config?: string;
  format?: MapFormat;
}

export async function map(options: MapOptions): Promise<void> {
  const { focus, base, source, format } = options;
  const tokens = options.tokens === undefined ? undefined : readTokens(options.tokens);
  const isChange = base !== undefined || (source === true && focus === undefined);
  const text = await withView({ base, all: !isChange }, chosenRules(options), (view) => {
    const subject = focus === undefined ? undefined : findSubject(view.after.graph, focus, pathReader(view.repository));
    return renderMap(view, { focus: subject, source, tokens, format });
  });
  process.stdout.write(text);
}

function readTokens(typed: string): number {
  if (/^\d{1,9}$/.test(typed) && Number(typed) >= FEWEST_TOKENS) return Number(typed);
  throw new GateError(`--tokens takes a whole number of at least ${FEWEST_TOKENS}, and not "${typed}".`);
}

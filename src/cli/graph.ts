import { drawDiagram, type Level } from '../atlas/diagram.js';
import { renderDot, renderGraphml, serialised } from '../atlas/exports.js';
import { renderMermaid } from '../atlas/mermaid.js';
import { overviewLines } from '../atlas/overview-text.js';
import { recordsOf } from '../atlas/records.js';
import { findSubject } from '../insight/subject.js';
import { GateError } from '../support/errors.js';
import { writeJson, writeLines } from './output.js';
import { chosenRules, pathReader, withView } from './view.js';

export interface GraphOptions {
  level?: Level;
  focus?: string;
  summary?: boolean;
  config?: string;
  format?: 'mermaid' | 'dot' | 'graphml' | 'json' | 'ndjson' | 'text';
}

export async function graph(options: GraphOptions): Promise<void> {
  if (options.summary) return summarise(options);
  const { format = 'mermaid', level = format === 'ndjson' ? 'symbol' : 'folder', focus } = options;
  if (format === 'text') throw new GateError('--format text is for --summary. Add that, or pick another format.');
  await withView({ all: true }, chosenRules(options), async ({ repository, head, after }) => {
    const subject = focus === undefined ? undefined : findSubject(after.graph, focus, pathReader(repository));
    if (format === 'ndjson') {
      for await (const records of recordsOf(after, head, level, subject))
        writeLines(records.map((record) => JSON.stringify(record)));
      return;
    }
    const diagram = drawDiagram(after, level, subject);
    if (format === 'json') return writeJson(serialised(diagram));
    if (format !== 'mermaid') return void process.stdout.write((format === 'dot' ? renderDot : renderGraphml)(diagram));
    const { text, dropped } = renderMermaid(diagram);
    process.stdout.write(text);
    if (dropped) writeLines([`gate: ${dropped} Narrow it with --focus, or use --format dot.`], process.stderr);
  });
}

async function summarise(options: GraphOptions): Promise<void> {
  const { format = 'text' } = options;
  if (format !== 'text' && format !== 'json') throw new GateError(`--summary comes as text or json, not as ${format}.`);
  const { overviewOf } = await import('../atlas/overview.js');
  const overview = await withView({ all: true }, chosenRules(options), ({ after }) => overviewOf(after));
  return format === 'json' ? writeJson(overview) : writeLines(overviewLines(overview));
}

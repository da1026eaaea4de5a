import * as v from 'valibot';
import { FEWEST_TOKENS } from '../atlas/budget.js';
import { findCallPath } from '../atlas/call-path.js';
import { codeOf } from '../atlas/diagram.js';
import { linesIn, renderMap } from '../atlas/map.js';
import { describeSymbol } from '../atlas/outline.js';
import { searchSymbols } from '../atlas/search.js';
import { tryImport } from '../atlas/trial-import.js';
import { explainCode } from '../insight/explanation.js';
import { codeLines, ruleLines } from '../insight/explanation-text.js';
import { impactOfChange, impactOfSubject } from '../insight/impact.js';
import { impactLines } from '../insight/impact-text.js';
import { describeRule } from '../insight/rule-docs.js';
import { searchOtherFiles } from '../judge/mentions.js';
import { RULES } from '../rules/index.js';
import { GateError } from '../support/errors.js';
import { callPathText, matchesText, reportText, textOf, trialText } from './answers.js';
import { pathIn, subjectIn, targetIn } from './names.js';
import { defineTool, flag, text, type Tool } from './tool.js';

const NAME = 'PATH, PATH#SYMBOL, or a symbol name that is unique';
const BASE = 'A branch or commit. The change runs from its merge base to the work tree.';
const MOST_MATCHES = 20;
const MOST_TOKENS = 20_000;

const check = defineTool({
  name: 'check',
  description:
    'Judge the work tree as CI will: pass, warn or fail, with each new finding, its evidence and its fix. ' +
    'Call it after editing and before you finish.',
  input: { base: v.optional(text(`${BASE} Default: the default branch.`)) },
  answer: async ({ base }, desk) => reportText(await desk.judge({ base })),
});

const impact = defineTool({
  name: 'impact',
  description: 'List what depends on a file, folder or symbol, or on the current change, and the test files to run.',
  input: { name: v.optional(text(`${NAME}. Default: the current change.`)), base: v.optional(text(BASE)) },
  async answer({ name, base }, desk) {
    if (name !== undefined && base !== undefined) throw new GateError('Give `name` or `base`, not both.');
    const { after, before } = await desk.view({ base, all: name !== undefined });
    const result = before
      ? impactOfChange(after, before)
      : impactOfSubject(after, subjectIn(desk.root, after, name ?? ''));
    return textOf(impactLines(result, name === undefined));
  },
});

const explain = defineTool({
  name: 'explain',
  description: 'Say why a file or symbol is live or dead and what it depends on, or what a rule finds.',
  input: { name: text(`A rule such as "cycle", or ${NAME}.`) },
  async answer({ name }, desk) {
    const rule = RULES.find(({ id }) => id === name);
    if (rule) return textOf(ruleLines(await describeRule(rule)));
    const { after, head } = await desk.view({ all: true });
    const ruleNames = RULES.map(({ id }) => id);
    const subject = subjectIn(desk.root, after, name, ruleNames);
    return textOf(codeLines(await explainCode(after, subject, (wanted) => searchOtherFiles(head, wanted))));
  },
});

const findSymbol = defineTool({
  name: 'find_symbol',
  description: 'Find functions, types, methods and constants by name, with their place, signature and number of uses.',
  input: { query: text('A name or part of one, in any letter case: "total", "Cart.total".') },
  async answer({ query }, desk) {
    const { after, head } = await desk.view({ all: true });
    const matches = searchSymbols(after, query);
    const linesOf = linesIn(head);
    const shown = matches
      .slice(0, MOST_MATCHES)
      .map(async ({ node, uses }) => ({ ...(await describeSymbol(after.graph, node, linesOf)), uses }));
    return matchesText(query, await Promise.all(shown), matches.length);
  },
});

const callPath = defineTool({
  name: 'call_path',
  description: 'Show a shortest chain of calls from one symbol to another, or else one of other references.',
  input: { from: text(`${NAME}.`), to: text(`${NAME}.`) },
  async answer({ from, to }, desk) {
    const { after } = await desk.view({ all: true });
    const { graph } = after;
    const nodesOf = (name: string): number[] => codeOf(graph, subjectIn(desk.root, after, name));
    const [start, end] = [nodesOf(from), nodesOf(to)];
    const forward = findCallPath(graph, start, end);
    return callPathText(graph, { from, to, forward, backward: forward ? undefined : findCallPath(graph, end, start) });
  },
});

const map = defineTool({
  name: 'map',
  description:
    'List the signatures that matter most to the repository, to a focus or to a change, within a token budget. ' +
    'With `source`, give the focused or changed symbols whole, with the code that uses them.',
  isBudgeted: true,
  input: {
    tokens: v.optional(
      v.pipe(
        v.number(),
        v.integer(),
        v.minValue(FEWEST_TOKENS),
        v.maxValue(MOST_TOKENS),
        v.description('Default: 2000, or 8000 with `source`.'),
      ),
    ),
    focus: v.optional(text(`${NAME}.`)),
    base: v.optional(text(BASE)),
    source: v.optional(flag('Pack source instead of signatures. Without a focus, of the current change.')),
  },
  async answer({ tokens, focus, base, source }, desk) {
    if (focus !== undefined && base !== undefined) throw new GateError('Give `focus` or `base`, not both.');
    const isChange = base !== undefined || (source === true && focus === undefined);
    const view = await desk.view({ base, all: !isChange });
    const subject = focus === undefined ? undefined : subjectIn(desk.root, view.after, focus);
    return renderMap(view, { focus: subject, source, tokens });
  },
});

const mayImport = defineTool({
  name: 'may_import',
  description:
    'Before you write an import: would it break a boundary contract or close a cycle? Neither file need exist yet.',
  input: {
    from: text('The path of the importing file.'),
    to: text('The path of the imported file or Go package, or pkg:NAME for an outside package.'),
    type_only: v.optional(flag('Only types would be imported.')),
  },
  async answer({ from, to, type_only: typeOnly = false }, desk) {
    const importer = pathIn(desk.root, from);
    const { after } = await desk.view({ all: true });
    const target = targetIn(desk.root, after, importer, to);
    return trialText(after, importer, target, tryImport(after, importer, target, typeOnly));
  },
});

export const TOOLS: readonly Tool[] = [check, impact, explain, findSymbol, callPath, map, mayImport];

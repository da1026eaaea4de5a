import { hasGeneratedHeader, suppressionsIn } from '../../../facts/comments.js';
import { TOP_LEVEL, type Facts } from '../../../facts/types.js';
import { itemAt } from '../../../support/collections.js';
import { lineFinder } from '../../../support/text.js';
import type { Extractor } from '../../language.js';
import { measureText } from '../../shared/lines.js';
import type { ComponentDialect, Dialect, ScriptDialect } from '../dialects.js';
import { boundMembers, inlineTemplatesIn } from './bindings.js';
import { addComponent, keepComponentParts, splitComponent, unwrapStores, type Component } from './components.js';
import { settingsIn } from './configs.js';
import { visitComments } from './doc-comments.js';
import { addEndpoints } from './endpoints.js';
import { pageFacts, salvagedFacts } from './guesses.js';
import { widenNamedFolders } from './loads.js';
import { loadParser, type Parse } from './parser.js';
import { inType, startOfFile } from './place.js';
import { visitProgram } from './program.js';
import { settle } from './references.js';
import { visitTemplate } from './templates.js';
import { visit } from './walk.js';

export async function createExtractor(): Promise<Extractor> {
  const parse = await loadParser();
  return { extract: (text, dialect) => extract(text, dialect as Dialect, parse), salvage: salvagedFacts };
}

function isComponent(dialect: Dialect): dialect is ComponentDialect {
  return dialect === 'vue' || dialect === 'svelte' || dialect === 'astro';
}

function extract(text: string, dialect: Dialect, parse: Parse): Facts {
  if (dialect === 'html') return { ...pageFacts(text, dialect), references: boundMembers(text) };
  if (dialect === 'mdx') return pageFacts(text, dialect);
  if (!isComponent(dialect)) return scriptFacts(text, dialect, parse);
  const component = splitComponent(text, dialect);
  return scriptFacts(text, component.scriptDialect, parse, component);
}

function scriptFacts(text: string, dialect: ScriptDialect, parse: Parse, component?: Component): Facts {
  const { program, comments, error } = parse(component?.script ?? text, dialect);
  const lineAt = lineFinder(text);
  if (!program) return salvagedFacts(text, error?.message ?? 'it does not parse', lineAt(error?.offset ?? 0));
  const top = startOfFile({ typescript: dialect !== 'js', lineAt, visit });
  const setup = program.body.filter(({ type }) => type.endsWith('Statement'));
  const at = component ? addComponent(component, setup, top) : dialect === 'dts' ? inType(top) : top;
  const { draft } = at;
  const { facts } = draft;
  visitProgram(program, at);
  visitComments(comments, text, at);
  if (component) {
    visitTemplate(component.markup, component.dialect, at);
    keepComponentParts(at);
    if (component.dialect === 'svelte') unwrapStores(at);
    delete facts.runsCode;
    itemAt(facts.symbols, at.owner).span = [1, lineAt(text.length - 1)];
  }
  settle(draft);
  widenNamedFolders(draft);
  addEndpoints(program, text, draft);
  if (facts.symbols.some(({ decorators }) => decorators?.includes('Component'))) {
    facts.references.push(...boundMembers(inlineTemplatesIn(text)));
  }
  const settings = component || dialect === 'tsx' || dialect === 'dts' ? [] : settingsIn(program, text);
  if (settings.length > 0) facts.details = settings;

  const isScript = !draft.hasModuleSyntax && !facts.defaultIsModule && facts.imports.every(({ weak }) => weak);
  for (const symbol of facts.symbols.filter(({ parent }) => parent === TOP_LEVEL)) {
    if (isScript) symbol.global = true;
    // A declaration file describes code that lives elsewhere.
    if (dialect === 'dts') symbol.public = true;
  }
  if (dialect === 'dts') facts.openExports = true;
  if (program.hashbang) facts.executable = true;
  const extents = [
    ...comments.map(({ value, start }) => ({ start, end: start + value.length + (text[start + 1] === '*' ? 4 : 2) })),
    ...(component?.markup.comments ?? []).map(({ text, offset }) => ({
      start: offset - '<!--'.length,
      end: offset + text.length + '-->'.length,
    })),
  ];
  Object.assign(facts, measureText(text, extents));

  const allComments = [
    ...comments.map(({ value, start }) => ({ text: value, offset: start })),
    ...(component?.markup.comments ?? []),
  ].map((comment) => ({ text: comment.text, line: lineAt(comment.offset) }));
  facts.suppressions = suppressionsIn(allComments);
  if (hasGeneratedHeader(allComments)) facts.generated = true;
  // Front matter may return a redirect, which no module may.
  if (error && component?.dialect !== 'astro')
    facts.problem = { line: lineAt(error.offset), reason: error.message, fatal: false };
  return facts;
}

import { TOP_LEVEL } from '../../../facts/types.js';
import type { ComponentDialect, ScriptDialect } from '../dialects.js';
import { attributeOf, blank, splitMarkup, type Block, type Markup } from './markup.js';
import { addImport, addUse, placeWith, type Place } from './place.js';
import { addSymbol } from './symbols.js';

export interface Component {
  dialect: ComponentDialect;
  markup: Markup;
  /** The file with all but its scripts made blank. */
  script: string;
  scriptDialect: ScriptDialect;
}

const FRONT_MATTER = /^(\s*---)([\s\S]*?\n)[ \t]*---/;
const READ_BY_COMPILER = /^(Props|\$\$\w+)$/;

function isCode(script: Block): boolean {
  const type = attributeOf(script, 'type') ?? 'module';
  return /^(module|(text|application)\/(java|type)script)$/.test(type) && !/\sis:inline/.test(script.attributes);
}

export function splitComponent(text: string, dialect: ComponentDialect): Component {
  const [header = '', fence = '', frontMatter = ''] = (dialect === 'astro' && FRONT_MATTER.exec(text)) || [];
  const markup = splitMarkup(blank(header) + text.slice(header.length));
  const scripts = markup.scripts.filter(isCode);
  let script = '';
  for (const { text: code, offset } of [{ text: frontMatter, offset: fence.length }, ...scripts]) {
    // The semicolon keeps the end of one script from running into the start of the next.
    script += blank(text.slice(script.length, offset)).replace(/ (\n*)$/, ';$1') + code;
  }
  const languages = scripts.map((block) => attributeOf(block, 'lang') ?? '');
  const isTyped = dialect === 'astro' || languages.some((language) => /^(ts|typescript)$/.test(language));
  return { dialect, markup, script, scriptDialect: languages.includes('tsx') ? 'tsx' : isTyped ? 'ts' : 'js' };
}

/** Declares the component as the file's default export, and returns the place for its setup code and template. */
export function addComponent({ markup }: Component, code: unknown, at: Place): Place {
  const template = markup.rest.replace(/<!--|-->|\s+/g, '').replaceAll("'", '"');
  const head = { name: 'default', kind: 'variable', parent: TOP_LEVEL, offset: 0 } as const;
  const { index, symbol, inside } = addSymbol(at, { ...head, signature: [], body: [template, code] });
  symbol.open = true;
  at.draft.hasModuleSyntax = true;
  at.draft.facts.exports.push({ name: 'default', value: ['symbol', index] });
  for (const script of markup.scripts) {
    const source = attributeOf(script, 'src');
    if (source) addImport(inside, source, script.offset, { weak: true });
  }
  return placeWith(inside, { exposes: false });
}

/** In Svelte, `$count` reads the store `count`. */
export function unwrapStores({ draft }: Place): void {
  for (const { subject, at } of draft.uses) {
    if (typeof subject === 'function' || at.scope.lookup(subject.name, subject.space)) continue;
    const store = subject.name.replace(/^\$/, '');
    if (at.scope.lookup(store, subject.space)) subject.name = store;
  }
}

/** The component's compiler reads its exports (props, page options), and its setup calls run with it. */
export function keepComponentParts(at: Place): void {
  const { symbols, exports } = at.draft.facts;
  const exported = new Set(exports.flatMap(({ value: [root, index] }) => (root === 'symbol' ? [index] : [])));
  symbols.forEach((symbol, index) => {
    const isPart =
      symbol.eager || (exported.has(index) && symbol.kind === 'variable') || READ_BY_COMPILER.test(symbol.name);
    if (index !== at.owner && symbol.parent === TOP_LEVEL && isPart) addUse(at, 0, () => ['symbol', index]);
    if (exported.has(index) && symbol.kind === 'function') symbol.implicit = true;
  });
}

import { extend } from '../../../facts/expressions.js';
import { Use } from '../../../facts/types.js';
import type { ComponentDialect } from '../dialects.js';
import { bracedRegions, type Markup, type Region } from './markup.js';
import { addImport, addMention, addUse, type Place } from './place.js';
import { BOTH_SPACES } from './scope.js';
import { valueOfName } from './values.js';

const NAME = '[\\p{ID_Start}_$][\\p{ID_Continue}$]*';
const CHAIN = new RegExp(`((?<!\\.)\\.)?(?<![\\p{ID_Continue}$])(${NAME}(?:[?!]?\\.${NAME})*)`, 'gu');
const VUE_ATTRIBUTE = /\s((?:v-|[:@#.])[^\s=>]*|ref|is|generic)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]+)))?/g;

function camelCase(name: string): string {
  return name.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());
}

function found(text: string, pattern: RegExp, codeOf: (match: RegExpExecArray) => string, offset = 0): Region[] {
  return [...text.matchAll(pattern)].map((match) => ({ text: codeOf(match), offset: offset + match.index }));
}

function vueAttributeCode([, name = '', ...values]: RegExpExecArray): string {
  const value = values.find((given) => given !== undefined);
  const directive = /^v-[\w-]+/.exec(name)?.[0] ?? '';
  const dynamicName = /\[(.*)\]/.exec(name)?.[1] ?? '';
  const shorthand = /^(?:v-bind)?:([\w-]+)/.exec(name)?.[1] ?? '';
  return `${camelCase(directive)} ${dynamicName} ${value ?? camelCase(shorthand)}`;
}

function vueTagCode([, tag = '']: RegExpExecArray): string {
  const name = camelCase(tag);
  const isComponent = /^[A-Z]|-/.test(tag);
  return isComponent ? `${name} ${name.charAt(0).toUpperCase()}${name.slice(1)}` : name;
}

/** The parts of a component's markup that are code. */
function codeIn({ rest, styles }: Markup, dialect: ComponentDialect): Region[] {
  const captured = (match: RegExpExecArray): string => match[1] ?? '';
  if (dialect !== 'vue') {
    return [
      ...bracedRegions(rest),
      ...found(rest, /<([A-Z][\w.$]*|\w+\.[\w.]+)/g, captured),
      ...found(rest, /\s(?:use|transition|in|out|animate|bind|class|style):([\w$.]+)/g, captured),
      ...found(rest, /\sgenerics="([^"]*)"|=`([^`]*)`/g, (match) => match[1] ?? match[2] ?? ''),
    ];
  }
  const regions = [
    ...found(rest, /<([\w.$-]+)/g, vueTagCode),
    ...found(rest, VUE_ATTRIBUTE, vueAttributeCode),
    ...bracedRegions(rest),
    ...styles.flatMap(({ text, offset }) => found(text, /v-bind\(([^\n;]*)\)/g, captured, offset)),
  ];
  // In another template language, such as Pug, any word may be code.
  return /<template[^>]*\slang=/.test(rest) ? [...regions, ...found(rest, /([\w.$-]+)/g, vueTagCode)] : regions;
}

/** Records the uses that a template makes of its script's names. */
export function visitTemplate(markup: Markup, dialect: ComponentDialect, at: Place): void {
  for (const { text, offset } of codeIn(markup, dialect)) {
    for (const { 1: afterDot, 2: chain = '', index } of text.matchAll(CHAIN)) {
      const [root = '', ...members] = chain.split(/[?!]?\./);
      const name = dialect === 'svelte' && !at.scope.lookup(root, 'value') ? root.replace(/^\$/, '') : root;
      visitChain(afterDot ? undefined : name, afterDot ? [root, ...members] : members, offset + index, at);
    }
    for (const [, specifier = ''] of text.matchAll(/\bimport\(\s*['"]([^'"]+)['"]/g)) {
      addImport(at, specifier, offset, { weak: true });
    }
    for (const [, , quoted = ''] of text.matchAll(/(['"])([^\s'"]+)\1/g)) addMention(at, quoted);
  }
}

function visitChain(root: string | undefined, members: readonly string[], offset: number, at: Place): void {
  const space = BOTH_SPACES.find((candidate) => root !== undefined && at.scope.lookup(root, candidate));
  const flagsAt = (step: number): number => Use.optional | (step < members.length ? Use.through : 0);
  if (root === undefined || !space) {
    // A name that the script does not declare may be a member of a component class.
    for (const name of root === undefined ? members : [root, ...members])
      addUse(at, offset, () => ['unknown', 0, name]);
    return;
  }
  addUse(at, offset, { name: root, space }, flagsAt(0));
  members.forEach((_, index) => {
    const steps = members.slice(0, index + 1);
    addUse(at, offset, () => steps.reduce(extend, valueOfName(root, space, at)), flagsAt(index + 1));
  });
}

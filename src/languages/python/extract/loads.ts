import { UNKNOWN_EXPRESSION, type Expression } from '../../../facts/types.js';
import type { Syntax } from '../../shared/syntax.js';
import { mannerOfImport } from './conditions.js';
import { refer, type Place } from './place.js';
import { keywordArgument, literalStart, literalText, positionalArguments } from './syntax.js';

const MODULE_NAME = /^\.*\w+(\.\w+)*$/;
const OWN_NAME = /^(__package__|__name__|__spec__\.parent)$/;

/** Keeps live every module whose dotted name starts like this. */
export function loadModulesUnder(start: string, at: Syntax, { walk, owner }: Place): void {
  walk.builder.addImport(`${start}*`, at, { from: owner, weak: true, glob: true, lazy: true });
}

/** `importlib.import_module(…)` and `__import__(…)`. */
export function visitLoad(call: Syntax, place: Place, use: number, givesTop: boolean): Expression {
  const keywords = call.field('arguments');
  const [name = keywordArgument(keywords, 'name'), anchor = keywordArgument(keywords, 'package')] =
    positionalArguments(call);
  const text = literalText(name);
  const specifier = anchored(text ?? startOfName(name), anchor);
  if (specifier === undefined) return UNKNOWN_EXPRESSION;
  // `__name__` is the package only in `__init__.py`, and a `level` makes `__import__` relative.
  const isSure = anchor?.text !== '__name__' && !(givesTop && (keywords?.children.length ?? 0) > 1);
  if (text === undefined || !MODULE_NAME.test(specifier) || !isSure) {
    if (specifier.includes('.') || text !== undefined) loadModulesUnder(specifier, call, place);
    return UNKNOWN_EXPRESSION;
  }
  const index = place.walk.builder.addImport(specifier, call, { from: place.owner, ...mannerOfImport(call) });
  if (call.parent?.type !== 'expression_statement') refer(place, call, ['import', index], givesTop ? 0 : use);
  return givesTop ? UNKNOWN_EXPRESSION : ['import', index];
}

function startOfName(name: Syntax | undefined): string {
  const isUnderOwn = /^(f["']\{(__name__|__package__)\}\.|(__name__|__package__) *\+)/.test(name?.text ?? '');
  return isUnderOwn ? '.' : literalStart(name);
}

/** A relative name, made absolute by the package that comes with it. Undefined if that package is not known. */
function anchored(name: string, anchor: Syntax | undefined): string | undefined {
  if (!name.startsWith('.') || !anchor || OWN_NAME.test(anchor.text)) return name;
  const parts = literalText(anchor)?.split('.');
  const rest = name.replace(/^\.+/, '');
  return parts && [...parts.slice(0, parts.length + 1 - (name.length - rest.length)), rest].join('.');
}

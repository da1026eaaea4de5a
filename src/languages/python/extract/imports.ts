import { UNKNOWN_EXPRESSION, Use, type Expression } from '../../../facts/types.js';
import type { Syntax } from '../../shared/syntax.js';
import type { Binding } from './bindings.js';
import { mannerOfImport } from './conditions.js';
import { refer, type Place } from './place.js';
import { dottedText } from './syntax.js';

/** A linter is told to leave the import alone, so it is there for what loading it does. */
const KEPT_ON_PURPOSE = /^[^#]*#.*(noqa(?!:)|F401|unused-import|reportUnusedImport|W0611)/i;

function addImport({ node: leaf }: Binding, place: Place): Expression {
  const { builder, details } = place.walk;
  const statement = leaf.parent ?? leaf;
  const spelled = dottedText(leaf.field('name') ?? leaf);
  const source = statement.field('module_name');
  const index = builder.addImport(source ? dottedText(source) : spelled, statement, {
    from: place.owner,
    names: source ? [{ name: spelled, line: builder.lineOf(leaf) }] : [],
    ...mannerOfImport(statement),
  });
  if (!source && leaf.type === 'dotted_name' && leaf.children.length > 1) details.bindsTop.push(index);
  const value: Expression = source ? ['import', index, spelled] : ['import', index];
  if ([statement, leaf].some((node) => KEPT_ON_PURPOSE.test(restOfLine(node, place)))) {
    const steps = details.bindsTop.includes(index) ? spelled.split('.').slice(1) : [];
    place.walk.keptOnPurpose.push({ place, at: leaf, value: [...value, ...steps] });
  }
  return value;
}

function restOfLine({ start }: Syntax, { walk: { text } }: Place): string {
  const end = text.indexOf('\n', start);
  return text.slice(start, end < 0 ? undefined : end);
}

export function addStarImport(statement: Syntax, { walk: { builder, details } }: Place): void {
  const specifier = dottedText(statement.field('module_name'));
  if (statement.parent?.type !== 'module') details.hasConditionalStar = true;
  details.stars.push(builder.addImport(specifier, statement, mannerOfImport(statement)));
}

/**
 * Records the imports among the bindings of one name, and returns what the name holds. Where it may hold several
 * things, as after `try` and `except ImportError`, the place uses them all.
 */
export function bindImports(bindings: readonly Binding[], place: Place, user = place): Expression {
  const imported = bindings
    .filter(({ kind }) => kind === 'import')
    .map((one) => ({ ...one, to: addImport(one, place) }));
  const [first] = imported;
  if (!first) return UNKNOWN_EXPRESSION;
  const agree = imported.length === bindings.length && new Set(imported.map(meaningOf)).size === 1;
  if (agree) return first.to;
  for (const { at, node, to } of imported) {
    const steps = node.parent?.type === 'import_statement' ? node.ofType('identifier').slice(1) : [];
    const deepest: Expression = node.type === 'dotted_name' ? [...to, ...steps.map(({ text }) => text)] : to;
    refer(user, at, deepest, Use.optional | Use.exposes);
  }
  return UNKNOWN_EXPRESSION;
}

/** `import a.b` and `import a.c` bind the same thing. */
function meaningOf({ at, node }: Binding): string {
  const source = node.parent?.field('module_name');
  return `${dottedText(source).replace('typing_extensions', 'typing')} ${node.type === 'dotted_name' ? at.text : dottedText(node.field('name'))}`;
}

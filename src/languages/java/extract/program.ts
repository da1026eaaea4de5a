import { TOP_LEVEL, UNKNOWN_EXPRESSION } from '../../../facts/types.js';
import { itemAt } from '../../../support/collections.js';
import { wordsIn } from '../../../support/text.js';
import type { FactsBuilder } from '../../shared/builder.js';
import { Locals } from '../../shared/locals.js';
import type { Syntax } from '../../shared/syntax.js';
import { emptyDetails, WILDCARD } from '../details.js';
import { packageLength } from '../spelling.js';
import { declareMember } from './declarations.js';
import { isMarkedGenerated } from './generated.js';
import { spelled, walk, type Place } from './place.js';
import { MODULE_IMPORT } from './prepare.js';
import { useType } from './types.js';
import { walkNode } from './walk.js';

const JAVADOC = /^[ \t]*\/\*\*[^]*?\*\//gm;

export function walkProgram(root: Syntax, builder: FactsBuilder): void {
  const place: Place = {
    builder,
    details: emptyDetails(),
    walkNode,
    owner: TOP_LEVEL,
    seenFrom: TOP_LEVEL,
    variables: new Locals(),
    types: new Locals(),
    fields: new Locals(),
    self: UNKNOWN_EXPRESSION,
    superclass: UNKNOWN_EXPRESSION,
    localBases: [],
  };
  builder.facts.details = place.details;
  for (const node of root.children) {
    if (node.type === 'package_declaration') place.details.package = nameIn(node).join('.');
    else if (node.type === 'import_declaration') addImport(node, place);
    else if (node.type === 'module_declaration') walkModule(node, place);
    else declareMember(node, place);
  }
  // They come before the imports that they need.
  const annotations = root
    .child('package_declaration', 'module_declaration')
    ?.ofType('annotation', 'marker_annotation');
  for (const annotation of annotations ?? []) walk(annotation, place);
  eraseJavadocImports(root, place);
  if (root.children.some(isMarkedGenerated)) builder.facts.generated = true;
}

/** An import that only a Javadoc link needs leaves nothing in the compiled class, and so closes no cycle. */
function eraseJavadocImports(root: Syntax, { builder, details }: Place): void {
  const text = root.children.flatMap((node) => (node.type === 'import_declaration' ? [] : node.text)).join('\n');
  const inCode = new Set(wordsIn(text.replace(JAVADOC, '')));
  const inJavadoc = new Set(wordsIn(root.text.match(JAVADOC)?.join('\n') ?? ''));
  for (const { index, name } of details.bindings) {
    if (inJavadoc.has(name) && !inCode.has(name)) itemAt(builder.facts.imports, index).typeOnly = 'marked';
  }
}

function nameIn(node: Syntax): string[] {
  return spelled(node.child('identifier', 'scoped_identifier'));
}

function addImport(node: Syntax, { builder, details }: Place): void {
  const isWildcard = node.child('asterisk') !== undefined;
  const segments = [...nameIn(node), ...(isWildcard ? [WILDCARD] : [])];
  const name = segments.at(-1);
  if (name === MODULE_IMPORT) details.importsModule = true;
  if (name === undefined || segments.length < 2) return;
  const add = (parts: readonly string[], joins?: boolean): number => {
    const names = parts.slice(-1).filter((last) => last !== WILDCARD);
    const line = builder.lineOf(node);
    return builder.addImport(parts.join('.'), node, { names: names.map((last) => ({ name: last, line })), joins });
  };
  // The import of a member spells its outer type too, which is the name to report when both are gone.
  const outer = segments.slice(0, packageLength(segments) + 1);
  if (outer.length > 1 && outer.length < segments.length) add(outer, true);
  const holder = segments.slice(0, -1).join('.');
  details.bindings.push({ index: add(segments), holder, name, isStatic: node.tokens.includes('static') });
}

function walkModule(node: Syntax, place: Place): void {
  const body = node.field('body');
  const exports = body?.ofType('exports_module_directive') ?? [];
  place.details.exported = exports.map((directive) => spelled(directive.field('package')).join('.'));
  for (const directive of body?.ofType('provides_module_directive', 'uses_module_directive') ?? []) {
    for (const type of directive.children) useType(type, place);
  }
}

import { UNKNOWN_EXPRESSION } from '../../../facts/types.js';
import type { Syntax } from '../../shared/syntax.js';
import { IS } from '../conventions.js';
import { addDoubt, doubtedWords } from './arguments.js';
import { attributed, walkAttributes } from './attributes.js';
import { spacesOf } from './declarations.js';
import { addExternCrate, addModuleFiles, addUses } from './imports.js';
import { invocationIn, macroNameOf } from './macros.js';
import { nameIn, pathOf } from './paths.js';
import { inheriting, nested, type Place } from './place.js';
import { walkMacroRules } from './rules.js';
import { walkItem } from './signatures.js';
import { guessAnywhere, guessTokens, wordsOf } from './tokens.js';
import { declareGenerics, valueOfType } from './types.js';
import { walk } from './walk.js';

/** The items of a block are no symbols: they are part of the symbol around them. */
export function walkBlock(block: Syntax, place: Place): void {
  for (const statement of block.children) hoist(statement, place);
  for (const [statement, attributes] of attributed(block)) {
    const marked = attributes.test ? inheriting(place, attributes) : place;
    walkAttributes(attributes, place);
    if (statement.type === 'use_declaration') addUses(statement, marked, true);
    else if (statement.type === 'extern_crate_declaration') addExternCrate(statement, attributes, marked, true);
    else if (statement.type === 'mod_item' && !statement.field('body')) addModuleFiles(statement, attributes, marked);
    else if (statement.type === 'mod_item' || (attributes.test && !place.test)) {
      guessAnywhere(statement, place);
      addDoubt(place, wordsOf(statement));
    } else if (/_item$|^macro_definition$/.test(statement.type)) walkLocalItem(statement, place);
    else walk(statement, place);
  }
}

/** An item is seen in all of its block. */
function hoist(statement: Syntax, place: Place): void {
  const name = statement.field('name');
  const spaces = statement.type === 'mod_item' && statement.field('body') ? ['type'] : spacesOf(statement);
  if (name && spaces.includes('type')) place.types.declare(nameIn(name), UNKNOWN_EXPRESSION);
  if (name && spaces.includes('value')) place.values.declare(nameIn(name), UNKNOWN_EXPRESSION);
  if (statement.type === 'foreign_mod_item') statement.field('body')?.children.forEach((item) => hoist(item, place));
  const invocation = invocationIn(statement);
  if (!invocation || IS.expressionMacro(macroNameOf(invocation))) return;
  for (const [doubt, words] of doubtedWords(invocation, place)) addDoubt(place, words, doubt);
}

function walkLocalItem(item: Syntax, outer: Place): void {
  if (item.type === 'macro_definition') return walkMacroRules(item, outer, 'block');
  const place = nested(outer);
  declareGenerics(item, place);
  if (item.type === 'trait_item') place.self = UNKNOWN_EXPRESSION;
  if (item.type === 'impl_item') {
    place.self = valueOfType(item.field('type'), place);
    place.file.details.unseenImpls.push(...(pathOf(item.field('type'))?.slice(-1) ?? []));
  }
  walkItem(item, place, 0);
  for (const member of item.child('declaration_list')?.children ?? []) {
    if (member.type === 'attribute_item') guessTokens(member, place);
    else if (invocationIn(member)) walk(member, place);
    else walkLocalItem(member, place);
  }
}

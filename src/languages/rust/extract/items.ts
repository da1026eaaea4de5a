import type { Syntax } from '../../shared/syntax.js';
import { CONVENTIONS, IS } from '../conventions.js';
import { newModuleFacts } from '../details.js';
import { LASTING_DOUBT } from '../questions.js';
import { doubtedWords, ownMacroName } from './arguments.js';
import {
  argumentsOf,
  attributed,
  decoratorsIn,
  hasAttribute,
  innerAttributes,
  pathAttributes,
  visibilityOf,
  type Attributes,
} from './attributes.js';
import { declareItem, spacesOf } from './declarations.js';
import { summariseMacro } from './definitions.js';
import { walk } from './walk.js';
import { addExternCrate, addModuleFiles, addUses } from './imports.js';
import { invocationIn, macroNameOf, referToMacro } from './macros.js';
import { declareImpl, declareTraitMembers, implementingPath } from './members.js';
import { nameIn } from './paths.js';
import { inheriting, ownedBy, ownerOfLooseCode, type Place } from './place.js';
import { isString, textOfString, wordsOf } from './tokens.js';

export function walkModule(body: Syntax, outer: Place): void {
  const place = inheriting(outer, innerAttributes(body));
  Object.assign(place.module, { test: place.test, allowsDeadCode: place.allowsDeadCode });
  for (const item of body.ofType('struct_item', 'enum_item', 'type_item')) {
    place.file.ownNames.add(item.field('name')?.text ?? '');
  }
  declareItems(body, { ...place, conditional: undefined });
}

function declareItems(list: Syntax, outer: Place): void {
  const { builder } = outer.file;
  for (const [item, attributes] of attributed(list)) {
    const conditional = outer.conditional || hasAttribute(attributes, 'cfg') || undefined;
    const place = { ...inheriting(outer, attributes), conditional };
    const body = item.field('body');
    const isModuleFile = item.type === 'mod_item' && !body;
    const passesOn = isModuleFile || (item.type === 'use_declaration' && visibilityOf(item) !== 'private');
    // Such a file has a purpose even if all that it declares is dead.
    if (passesOn && !place.test) builder.facts.runsCode = true;
    if (item.type === 'use_declaration') addUses(item, place);
    else if (item.type === 'extern_crate_declaration') addExternCrate(item, attributes, place);
    else if (isModuleFile) addModuleFiles(item, attributes, place);
    else if (item.type === 'mod_item' && body) declareInlineModule(item, body, attributes, place);
    else if (item.type === 'foreign_mod_item' && body) declareItems(body, place);
    else if (item.type === 'impl_item') declareImpl(item, attributes, place);
    else if (spacesOf(item).length > 0) declareNamed(item, attributes, place);
    else if (item.type !== 'empty_statement' && item.type !== 'shebang') declareLooseCode(item, place);
  }
}

function declareNamed(item: Syntax, attributes: Attributes, place: Place): void {
  const symbol = declareItem(item, attributes, place);
  if (symbol === undefined) return;
  const { builder, details } = place.file;
  const { items, expanded } = place.module;
  const { name } = builder.symbol(symbol);
  if (item.type === 'macro_definition') {
    const atRoot = hasAttribute(attributes, 'macro_export') || undefined;
    items.push({
      name,
      spaces: ['macro'],
      symbol,
      visibility: atRoot ? 'public' : 'crate',
      atRoot,
      macro: summariseMacro(item),
    });
  } else if (attributes.all.some(({ path }) => path.startsWith('proc_macro'))) {
    const [derive] = argumentsOf(attributes, 'proc_macro_derive');
    items.push({ name: derive ?? name, spaces: ['macro'], symbol, visibility: 'public' });
  }
  if (item.type !== 'macro_definition') {
    items.push({
      name,
      spaces: spacesOf(item),
      symbol,
      visibility: visibilityOf(item),
      conditional: place.conditional,
    });
  }
  const isDerived = argumentsOf(attributes, 'derive').some((path) => !IS.plainTrait(path.replace(/^.*:/, '')));
  if (isDerived || !decoratorsIn(attributes).every(IS.declaresNothing)) {
    expanded.push(name);
    details.derived.push(symbol);
  }
  if (item.type === 'trait_item') declareTraitMembers(item, symbol, place);
  if (item.type === 'type_item') details.aliases.push([symbol, implementingPath(item.field('type')) ?? []]);
}

function declareInlineModule(item: Syntax, body: Syntax, attributes: Attributes, outer: Place): void {
  const { builder, details } = outer.file;
  const at = item.field('name') ?? item;
  const name = nameIn(at);
  const test = outer.test || innerAttributes(body).test;
  const hasNamesake = item.parent?.children.some((other) => spacesOf(other)[0] && other.field('name')?.text === name);
  const symbol = builder.declare({
    node: item,
    at,
    name,
    qualifier: hasNamesake ? 'mod' : undefined,
    kind: 'namespace',
    parent: outer.module.symbol,
    signature: [item.child('visibility_modifier')],
    body: attributes.nodes,
    private: visibilityOf(item) !== 'public' || undefined,
    test,
    // It may do no more than pass names on, so only what it holds can be dead.
    implicit: !test || undefined,
  });
  let module = details.modules.find((known) => known.symbol === symbol);
  if (!module) {
    module = newModuleFacts([outer.module.within, name].filter(Boolean).join('::'), symbol, visibilityOf(item));
    module.folder = pathAttributes(attributes)[0]?.file;
    module.conditional = outer.conditional;
    details.modules.push(module);
  }
  const decorators = decoratorsIn(attributes);
  if (decorators.length > 0) module.open = true;
  walkModule(body, { ...ownedBy(symbol, outer), module, wrappers: [...(outer.wrappers ?? []), ...decorators] });
  // One of two branches of a condition may be test code.
  module.test = builder.symbol(symbol).test;
}

/** A macro among items, an expression that another file includes, or what did not parse. */
function declareLooseCode(node: Syntax, place: Place): void {
  const { file, module } = place;
  const invocation = invocationIn(node);
  const name = invocation ? macroNameOf(invocation) : 'code';
  const tokens = invocation?.child('token_tree');
  const lists = tokens && itemListsIn(tokens, IS.branchingMacro(name), place);
  const inner = ownedBy(ownerOfLooseCode(node, name, place), place);
  const [first] = tokens?.children ?? [];
  const text = first && isString(first) ? textOfString(first) : undefined;
  const isUnderstood = (lists && IS.itemMacro(name)) || (name === 'include' && text);
  const own = invocation && !lists ? ownMacroName(invocation) : undefined;
  if (!isUnderstood && (!place.test || module.test)) {
    if (own === undefined) module.open = true;
    else if (!module.invokes.includes(own)) module.invokes.push(own);
  }
  if (text !== undefined && IS.folderMacro(name)) module.moduleFolders.push(text);
  if (invocation && lists) {
    referToMacro(invocation, inner);
    declareWrappedItems(lists, name, place);
  } else {
    noteGivenWords(node, invocation, place);
    file.later.push(() => walk(node, inner));
  }
}

function declareWrappedItems(lists: readonly Syntax[], macro: string, place: Place): void {
  const isPlain = CONVENTIONS.decoratorEffect(macro) === 'wraps';
  const wrappers = [...(place.wrappers ?? []), ...(isPlain ? [] : [`${macro}!`])];
  for (const list of lists) declareItems(list, { ...place, wrappers, conditional: true });
}

function noteGivenWords(node: Syntax, invocation: Syntax | undefined, place: Place): void {
  const given = invocation ? doubtedWords(invocation, place) : [[LASTING_DOUBT, wordsOf(node)] as const];
  for (const [doubt, words] of given) for (const word of words) (place.module.given[doubt] ??= []).push(word);
}

/** A macro's tokens as items, or as branches of items. Undefined if they are anything else. */
function itemListsIn(tokens: Syntax, hasBranches: boolean, { file }: Place): Syntax[] | undefined {
  const { text } = tokens;
  if (!/\b(fn|mod|use|struct|enum|trait|impl|const|static|type|macro_rules)\b/.test(text)) return undefined;
  const blocks = hasBranches ? tokens.ofType('token_tree').filter((tree) => tree.text.startsWith('{')) : [tokens];
  const lists = blocks.flatMap((block) => file.reparse(block, '', '\n;') ?? []);
  const isItem = (node: Syntax): boolean =>
    invocationIn(node) !== undefined || (node.type !== 'expression_statement' && node.type !== 'let_declaration');
  return lists.length === blocks.length && lists.every(({ children }) => children.every(isItem)) ? lists : undefined;
}

import { TOP_LEVEL, UNKNOWN_EXPRESSION } from '../../../facts/types.js';
import type { FactsBuilder } from '../../shared/builder.js';
import { Locals } from '../../shared/locals.js';
import type { Syntax } from '../../shared/syntax.js';
import { emptyDetails } from '../details.js';
import { joinDotted } from '../dotted.js';
import { hoistFunctions } from './bindings.js';
import { visit } from './code.js';
import { walkType } from './declarations.js';
import { arityOf, dottedNameOf, inside, isRooted, nameOf, noteTypeName, partsOf, typeArgumentsOf } from './place.js';
import type { FileState, Place } from './place.js';
import { findSetAside, guessUses } from './set-aside.js';
import { decoratorName } from './symbols.js';
import { useType } from './types.js';

export function walkFile(root: Syntax, builder: FactsBuilder): void {
  const details = emptyDetails();
  const file: FileState = {
    builder,
    details,
    typeNames: new Map(),
    reflected: new Set(),
    scans: false,
    results: new Map(),
    setAside: findSetAside(root.text),
  };
  const top: Place = {
    file,
    block: 0,
    owner: TOP_LEVEL,
    self: UNKNOWN_EXPRESSION,
    base: UNKNOWN_EXPRESSION,
    locals: new Locals(),
    typeParameters: new Set(),
  };
  // The file's types do not see the locals of its top-level statements.
  const program = inside(top);
  hoistFunctions(program, root.children);
  walkBlock(top, root, program);
  for (const branch of file.setAside) guessUses(file, branch);
  details.typeNames = [...file.typeNames].map(([name, arities]) => [name, [...arities]]);
  if (file.scans) details.scanned = [...file.reflected];
  builder.facts.details = details;
}

function walkBlock(start: Place, block: Syntax | undefined, program: Place): void {
  let place = start;
  for (const node of block?.children ?? []) {
    if (node.type === 'file_scoped_namespace_declaration') place = inNamespace(place, node);
    else if (node.type === 'namespace_declaration') walkBlock(inNamespace(place, node), node.field('body'), program);
    else if (node.type === 'using_directive') walkUsing(place, node);
    else if (node.type === 'global_attribute') walkAssemblyAttributes(place, node);
    else if (node.type === 'ERROR') walkBlock(place, node, program);
    else if (node.type !== 'global_statement') walkType(place, node);
    else if (!node.child('empty_statement')) {
      place.file.builder.facts.runsCode = true;
      visit(program, node);
    }
  }
}

function inNamespace(place: Place, node: Syntax): Place {
  const { blocks } = place.file.details;
  const namespace = joinDotted(blocks[place.block]?.namespace ?? '', dottedNameOf(node.field('name')));
  return { ...place, block: blocks.push({ namespace, outer: place.block }) - 1 };
}

function walkUsing(place: Place, node: Syntax): void {
  const { file, block } = place;
  const alias = node.field('name');
  const target = node.children.find((child) => child !== alias);
  const parts = partsOf(target);
  const kind = alias ? 'alias' : node.tokens.includes('static') ? 'static' : 'namespace';
  const line = file.builder.lineOf(node);
  const specifier = dottedNameOf(target);
  const names = kind === 'namespace' ? [] : parts.slice(-1).map((last) => ({ name: nameOf(last), line }));
  file.builder.addImport(specifier, node, { names });
  file.details.usings.push({
    kind,
    target: specifier,
    alias: alias && nameOf(alias),
    global: node.tokens.includes('global'),
    rooted: isRooted(target),
    block,
    line,
  });
  if (kind !== 'namespace') for (const part of parts) noteTypeName(file, nameOf(part), arityOf(part));
  for (const type of parts.length > 0 ? parts.flatMap(typeArgumentsOf) : [target]) useType(place, type);
}

function walkAssemblyAttributes(place: Place, node: Syntax): void {
  const { details } = place.file;
  details.hasAssemblyAttributes = true;
  for (const attribute of node.ofType('attribute')) {
    visit(place, attribute);
    const friend = decoratorName(attribute) === 'InternalsVisibleTo' && /"([^",]*)/.exec(attribute.text);
    if (friend) details.friends.push(friend[1] ?? '');
  }
}

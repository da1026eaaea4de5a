import { EVERY_NAME, TOP_LEVEL, Use, type Expression } from '../../../facts/types.js';
import { groupBy } from '../../../support/collections.js';
import type { FactsBuilder } from '../../shared/builder.js';
import { Locals } from '../../shared/locals.js';
import type { Syntax } from '../../shared/syntax.js';
import { emptyDetails, isPrivate, OWN_MODULE, OWN_PACKAGE } from '../details.js';
import { bindingsOf, nodesOfScope, type Binding } from './bindings.js';
import { settleFields } from './classes.js';
import { isMainGuard } from './conditions.js';
import { declareSymbol } from './declarations.js';
import { addStarImport, bindImports } from './imports.js';
import { readListedNames } from './listed.js';
import { freeName, refer, type Place, type Walk } from './place.js';
import { namesServedBy } from './served.js';
import { descendants, normalise } from './syntax.js';
import { visit } from './visit.js';

export function walkModule(root: Syntax, builder: FactsBuilder): void {
  const everything = descendants(root);
  normalise(everything);
  const walk: Walk = {
    text: root.text,
    builder,
    details: emptyDetails(),
    globals: new Locals(),
    symbols: new Map(),
    soleDeclarations: new Set(),
    usedImports: new Set(),
    keptOnPurpose: [],
    fields: new Map(),
    visit,
  };
  const place: Place = { walk, owner: TOP_LEVEL, locals: walk.globals, use: 0 };
  const nodes = nodesOfScope(root);
  const setByFunctions = everything.filter(({ type }) => type === 'global_statement').flatMap(bindingsOf);
  const bindings = groupBy([...nodes.flatMap(bindingsOf), ...setByFunctions], ({ at }) => at.text);
  for (const [name, all] of bindings) declareGlobal(name, all, place);
  for (const node of nodes) if (node.child('wildcard_import')) addStarImport(node, place);
  const listed = readListedNames(nodes);

  visit(root, place);
  // Loading a module loads its package first.
  refer(place, root, freeName(OWN_PACKAGE), Use.through);
  settleFields(walk);
  passOn(walk, bindings, new Set(listed?.names.map(({ name }) => name)));
  for (const { place: where, at, value } of walk.keptOnPurpose) {
    if (!walk.usedImports.has(value[1])) refer(where, at, value, Use.optional);
  }
  for (const { name, at } of listed?.names.filter((one) => !bindings.has(one.name)) ?? []) {
    builder.addImport(OWN_MODULE, at, { names: [{ name, line: builder.lineOf(at) }] });
  }

  const { facts } = builder;
  const served = namesServedBy(bindings.get('__getattr__') ?? []);
  if (bindings.has('__getattr__') && !served) facts.openExports = true;
  if (nodes.some(runsCode)) facts.runsCode = true;
  facts.details = {
    ...walk.details,
    listed: listed && { names: listed.names.map(({ name }) => name), partial: listed.partial },
    served,
    hasMainGuard: nodes.some(isMainGuard) || undefined,
    sharesPath: bindings.has('__path__') || walk.text.includes('declare_namespace(') || undefined,
  };
}

function declareGlobal(name: string, bindings: readonly Binding[], place: Place): void {
  const { walk } = place;
  const index = declareSymbol(bindings, TOP_LEVEL, walk);
  const imported = bindImports(bindings, place, { ...place, owner: index ?? TOP_LEVEL });
  const value: Expression = index === undefined ? imported : ['symbol', index];
  walk.globals.declare(name, value);
  walk.details.globals.push([name, value]);
}

/** Every import can be imported in turn. Those that look meant for it are exports. */
function passOn(walk: Walk, bindings: ReadonlyMap<string, Binding[]>, listed: ReadonlySet<string>): void {
  const { builder, details, usedImports } = walk;
  const { exports, imports } = builder.facts;
  for (const [name, value] of details.globals) {
    if (value[0] !== 'import') continue;
    const isRepeated = bindings.get(name)?.some(({ node }) => node.field('name')?.text === name);
    const isUnused = !usedImports.has(value[1]) && !isPrivate(name);
    if (listed.has(name) || isRepeated || isUnused) exports.push({ name, value });
  }
  for (const index of details.stars) exports.push({ name: EVERY_NAME, value: ['import', index] });
  imports.forEach((fact, index) => {
    if (fact.names.length === 0 && !fact.weak && !usedImports.has(index)) fact.bare = true;
  });
}

function runsCode({ type, children: [first] }: Syntax): boolean {
  if (type !== 'expression_statement') return /^(for|while|with)_statement$/.test(type);
  const changesObject = /^(attribute|subscript)$/.test(first?.field('left')?.type ?? '');
  return changesObject || first?.type === 'call' || first?.type === 'await';
}

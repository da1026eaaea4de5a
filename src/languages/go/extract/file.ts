import type { FactsBuilder } from '../../shared/builder.js';
import type { Syntax } from '../../shared/syntax.js';
import { emptyDetails } from '../details.js';
import { readDirectives } from './directives.js';
import { EXPRESSION_VISITORS } from './expressions.js';
import { declareFunction } from './functions.js';
import { Place } from './place.js';
import { STATEMENT_VISITORS } from './statements.js';
import { declareType } from './types.js';
import { declareValues } from './values.js';

const VISITORS = { ...EXPRESSION_VISITORS, ...STATEMENT_VISITORS };

export function walkFile(root: Syntax, builder: FactsBuilder): void {
  const { facts } = builder;
  const details = emptyDetails();
  const file = new Place({ builder, details, visitors: VISITORS });
  const clause = root.child('package_clause');
  facts.details = details;
  details.package = clause?.children[0]?.text;
  for (const declaration of root.ofType('import_declaration')) addImports(declaration, file);
  for (const declaration of root.ofType('type_declaration')) {
    for (const spec of declaration.ofType('type_spec', 'type_alias')) declareType(spec, file);
  }
  const types = new Map(facts.symbols.flatMap(({ name, kind }, index) => (kind === 'class' ? [[name, index]] : [])));
  for (const node of root.children) {
    if (node.type === 'function_declaration' || node.type === 'method_declaration') declareFunction(node, file);
    else if (node.type === 'var_declaration' || node.type === 'const_declaration') declareValues(node, file, types);
  }
  readDirectives(root.text, root.text.slice(0, clause?.start ?? 0), facts, details);
}

function addImports(declaration: Syntax, file: Place): void {
  const { builder, details } = file.walk;
  for (const spec of (declaration.child('import_spec_list') ?? declaration).ofType('import_spec')) {
    const path = spec.field('path');
    if (!path) continue;
    const alias = spec.field('name')?.text ?? '';
    builder.addImport(path.text.slice(1, -1), path, alias === '_' ? { bare: true } : {});
    details.aliases.push(alias);
    if (alias === '_') builder.facts.runsCode = true;
  }
}

import type * as Ast from '@oxc-project/types';
import { EVERY_NAME, Use, type ImportFact } from '../../../facts/types.js';
import { itemAt } from '../../../support/collections.js';
import type { Source } from './patterns.js';
import { addImport, addUse, type Place } from './place.js';
import { BOTH_SPACES, type Binding } from './scope.js';
import { keyName, mayBePackage } from './syntax.js';
import { namedBy, valueOfBinding } from './values.js';

function exportedName(node: Ast.ModuleExportName): string {
  return keyName(node) ?? '';
}

function openImport(at: Place, source: string, offset: number, isType: boolean): [number, ImportFact] {
  const index = addImport(at, source, offset, isType || at.inType ? { typeOnly: 'marked' } : {});
  return [index, itemAt(at.draft.facts.imports, index)];
}

/** TypeScript drops an import of which no name is used as a value. */
function eraseIfOnlyTypes(at: Place, fact: ImportFact, bindings: readonly Binding[]): void {
  if (!at.draft.typescript || fact.typeOnly) return;
  // A second round, since exporting a name is a use too.
  at.draft.later.push(() =>
    at.draft.later.push(() => {
      if (bindings.some(({ usedAsValue }) => usedAsValue)) return;
      fact.typeOnly = bindings.some(({ usedByDecorated }) => usedByDecorated) ? 'decorated' : 'inferred';
    }),
  );
}

export function addImportDeclaration(node: Ast.ImportDeclaration, at: Place): void {
  const [index, fact] = openImport(at, node.source.value, node.start, node.importKind === 'type');
  if (node.phase) fact.lazy = true;
  if (node.specifiers.length === 0) return void (fact.bare = true);
  const unmarked: Binding[] = [];
  for (const specifier of node.specifiers) {
    const isNamed = specifier.type === 'ImportSpecifier';
    const name = isNamed ? exportedName(specifier.imported) : 'default';
    const isWhole = specifier.type === 'ImportNamespaceSpecifier';
    const binding: Binding = { value: () => (isWhole ? ['import', index] : ['import', index, name]), tracked: true };
    binding.fromPackage = mayBePackage(node.source.value);
    at.scope.declare(specifier.local.name, binding, BOTH_SPACES);
    if (!isNamed || specifier.importKind !== 'type') unmarked.push(binding);
    if (isWhole) continue;
    const spelled: ImportFact['names'][number] = { name, line: at.draft.lineAt(specifier.start) };
    fact.names.push(spelled);
    at.draft.later.push(() => at.draft.later.push(() => binding.usedAsValue && (spelled.usedAsValue = true)));
  }
  eraseIfOnlyTypes(at, fact, unmarked);
}

export function addImportEquals(node: Ast.TSImportEqualsDeclaration, at: Place): void {
  const reference = node.moduleReference;
  if (reference.type !== 'TSExternalModuleReference') {
    const value: Source = () => namedBy(reference, 'value', at);
    at.scope.declare(node.id.name, { value }, BOTH_SPACES);
    let root: Ast.Node = reference;
    while (root.type === 'TSQualifiedName') root = root.left;
    at.draft.visit(root, at, Use.through);
    return addUse(at, node.start, value);
  }
  const [index, fact] = openImport(at, reference.expression.value, node.start, node.importKind === 'type');
  const binding: Binding = { value: () => ['import', index], tracked: true };
  at.scope.declare(node.id.name, binding, BOTH_SPACES);
  eraseIfOnlyTypes(at, fact, [binding]);
}

/** Exports what a name in scope stands for. */
export function exportBinding(at: Place, name: string, local: string, asValue = true): void {
  at.draft.later.push(() => {
    const binding = at.scope.lookup(local, 'value') ?? at.scope.lookup(local, 'type');
    if (binding && asValue) binding.usedAsValue = true;
    at.draft.facts.exports.push({ name, value: binding ? valueOfBinding(binding) : ['name', 0, local] });
  });
}

export function addExportList(node: Ast.ExportNamedDeclaration, at: Place): void {
  const isType = (specifier: Ast.ExportSpecifier): boolean => [node.exportKind, specifier.exportKind].includes('type');
  if (!node.source) {
    for (const specifier of node.specifiers) {
      exportBinding(at, exportedName(specifier.exported), exportedName(specifier.local), !isType(specifier));
    }
    return;
  }
  const [index, fact] = openImport(at, node.source.value, node.start, node.exportKind === 'type');
  if (at.draft.typescript && node.specifiers.every(isType)) fact.typeOnly ??= 'inferred';
  for (const specifier of node.specifiers) {
    const name = exportedName(specifier.local);
    fact.names.push({ name, line: at.draft.lineAt(specifier.start), usedAsValue: !isType(specifier) });
    at.draft.facts.exports.push({ name: exportedName(specifier.exported), value: ['import', index, name] });
  }
}

export function addExportAll(node: Ast.ExportAllDeclaration, at: Place): void {
  const [index] = openImport(at, node.source.value, node.start, node.exportKind === 'type');
  const name = node.exported ? exportedName(node.exported) : EVERY_NAME;
  at.draft.facts.exports.push({ name, value: ['import', index] });
}

type Export = Ast.ExportNamedDeclaration | Ast.ExportAllDeclaration | Ast.ExportDefaultDeclaration;

/** An export inside `declare module` is not one of the file's own, so what it names is simply used. */
export function visitNestedExport(node: Export | Ast.TSExportAssignment, at: Place): void {
  if (node.type === 'TSExportAssignment') return at.draft.visit(node.expression, at, Use.optional);
  if ('source' in node && node.source) {
    const [index] = openImport(at, node.source.value, node.start, true);
    return addUse(at, node.start, () => ['import', index]);
  }
  if ('declaration' in node) at.draft.visit(node.declaration, at, Use.optional);
  for (const { local } of 'specifiers' in node ? node.specifiers : []) {
    for (const space of BOTH_SPACES) addUse(at, local.start, { name: exportedName(local), space }, Use.optional);
  }
}

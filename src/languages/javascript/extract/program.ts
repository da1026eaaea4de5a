import type * as Ast from '@oxc-project/types';
import { TOP_LEVEL, WHOLE_MODULE } from '../../../facts/types.js';
import { addAssigned, assignmentChain, exportNameOf, exportValue } from './commonjs.js';
import { addDeclaration, addVariables } from './declarations.js';
import { addExportAll, addExportList, exportBinding } from './modules.js';
import type { Place } from './place.js';
import { settleSignatures } from './signatures.js';
import type { Declared } from './symbols.js';
import { loadIn, visitDeclarator } from './variables.js';

const MODULE_SYNTAX = /^(Import|Export\w+|TSImportEquals)Declaration$|^TSExportAssignment$/;

/** Walks a file's top level, where declarations are symbols. */
export function visitProgram({ body }: Ast.Program, at: Place): void {
  const { draft } = at;
  draft.hasModuleSyntax ||= body.some(({ type }) => MODULE_SYNTAX.test(type));
  if (!draft.typescript) draft.facts.untyped = true;
  // A second round, so that all exports are known.
  draft.later.push(() => draft.later.push(() => settleSignatures(at)));
  const code = body.filter((statement) => !addDeclaring(statement, at));
  // Assignments come last, since they may add methods to a function that is declared further down.
  for (const statement of code) {
    const isExpression = statement.type === 'ExpressionStatement';
    if (isExpression && (statement.directive || addAssigned(statement.expression, at))) continue;
    draft.facts.runsCode = true;
    draft.visit(statement, at);
  }
}

/** False for a statement that declares, imports and exports nothing. */
function addDeclaring(statement: Ast.Node, at: Place): boolean {
  const exportAs = (declared: readonly Declared[], name?: string): void => {
    for (const { symbol, index } of declared) {
      at.draft.facts.exports.push({ name: name ?? symbol.name, value: ['symbol', index] });
    }
  };
  switch (statement.type) {
    case 'EmptyStatement':
    case 'TSNamespaceExportDeclaration':
      break;
    case 'ImportDeclaration':
    case 'TSImportEqualsDeclaration':
      at.draft.visit(statement, at);
      break;
    case 'ExportAllDeclaration':
      addExportAll(statement, at);
      break;
    case 'ExportNamedDeclaration': {
      const { declaration } = statement;
      if (declaration?.type === 'TSImportEqualsDeclaration') {
        at.draft.visit(declaration, at);
        exportBinding(at, declaration.id.name, declaration.id.name);
      } else if (declaration) exportAs(addDeclaration(declaration, at, TOP_LEVEL) ?? []);
      else addExportList(statement, at);
      break;
    }
    case 'ExportDefaultDeclaration': {
      const declared = addDeclaration(statement.declaration, at, TOP_LEVEL);
      if (declared) exportAs(declared, 'default');
      else exportValue(['default'], statement.declaration, at, statement.start);
      break;
    }
    case 'TSExportAssignment':
      at.draft.facts.defaultIsModule = true;
      exportValue([WHOLE_MODULE], statement.expression, at, statement.start);
      break;
    case 'VariableDeclaration':
      for (const declarator of statement.declarations) addTopVariable(declarator, statement, at);
      break;
    default:
      return addDeclaration(statement, at, TOP_LEVEL) !== undefined;
  }
  return true;
}

function addTopVariable(node: Ast.VariableDeclarator, statement: Ast.VariableDeclaration, at: Place): void {
  if (loadIn(node.init, at)) return visitDeclarator(node, statement.kind, at);
  const { targets, value } = assignmentChain(node.init ?? node);
  const names = targets.flatMap((target) => exportNameOf(target, at) ?? []);
  if (node.id.type !== 'Identifier' || targets.length === 0 || names.length < targets.length) {
    return void addDeclaration({ ...statement, declarations: [node] }, at, TOP_LEVEL);
  }
  // `var app = exports = module.exports = {}`
  addVariables({ ...node, init: value as Ast.Expression }, statement.kind, at, TOP_LEVEL);
  at.draft.facts.defaultIsModule = true;
  for (const name of new Set(names)) exportBinding(at, name, node.id.name);
}

import { posix } from 'node:path';
import ts from 'typescript';
import { declarationsOf, isInImport, nodesIn, pathOf, specifiersIn, type Project } from './javascript-project.js';

const ROUTE = /(^|\/)(pages\/.*|app\/(.*\/)?(page|layout|route|loading|error|not-found)\.\w+|middleware\.\w+)$/;

/** Two estimates that err in opposite directions. */
export interface Reach {
  /** A manifest or framework may know the file by its place. */
  mayBeEntry(path: string): boolean;
  /** Something may use an export of the file without spelling its name in this repository. */
  mayPublish(path: string): boolean;
  /** The top-level statement around a node is surely reached from an entry point. */
  isLive(node: ts.Node): boolean;
}

export function isRoute(path: string): boolean {
  return ROUTE.test(path);
}

export function findReach(project: Project, files: readonly string[]): Reach {
  const loads = files.flatMap((from) => {
    const source = project.sources.get(from);
    return (source ? specifiersIn(source) : []).map(({ text, parent }) => ({
      from,
      to: project.resolve(from, text),
      parent,
    }));
  });
  const imported = new Set(loads.map(({ to }) => to));
  const mayBeEntry = (path: string): boolean =>
    !imported.has(path) || isRoute(path) || isPackageRoot(project, path) || isInManifest(project, path);
  const open = new Set([
    ...files.filter(mayBeEntry),
    ...loads.filter(({ parent }) => takesWhole(parent)).map(({ to }) => to),
  ]);
  const stars = loads.filter(({ parent }) => ts.isExportDeclaration(parent) && !parent.exportClause);
  for (const path of open) for (const { from, to } of stars) if (from === path) open.add(to);

  let live: Set<ts.Node> | undefined;
  const entries = files.filter((path) => isRoute(path) || isPackageRoot(project, path));
  return {
    mayBeEntry,
    mayPublish: (path) => open.has(path),
    isLive: (node) => (live ??= liveStatements(project, entries)).has(statementAround(node)),
  };
}

function isPackageRoot({ packages }: Project, path: string): boolean {
  const folder = /^(.*?)\/?src\/(index|main)\.\w+$/.exec(path)?.[1];
  return folder !== undefined && [...packages.values()].includes(folder || '.');
}

/** The manifest names a file of the same stem, which may be the built form of this one. */
function isInManifest({ tree, packages }: Project, path: string): boolean {
  const folders = [...packages.values()].filter((folder) => folder === '.' || path.startsWith(`${folder}/`));
  const stem = posix.parse(path).name;
  return folders.some((folder) => tree.get(posix.join(folder, 'package.json'))?.includes(`/${stem}.`));
}

function takesWhole(load: ts.Node): boolean {
  if (ts.isExportDeclaration(load)) return load.exportClause?.kind === ts.SyntaxKind.NamespaceExport;
  return !ts.isImportDeclaration(load) || load.importClause?.namedBindings?.kind === ts.SyntaxKind.NamespaceImport;
}

function statementAround(node: ts.Node): ts.Node {
  return ts.isSourceFile(node) || ts.isSourceFile(node.parent) ? node : statementAround(node.parent);
}

function liveStatements(project: Project, entries: readonly string[]): Set<ts.Node> {
  const { checker, sources } = project;
  const live = new Set<ts.Node>();
  const reach = (symbol: ts.Symbol | undefined): void => {
    for (const declaration of declarationsOf(project, symbol)) {
      if (!ts.isSourceFile(declaration) && sources.has(pathOf(declaration))) live.add(statementAround(declaration));
    }
  };
  for (const source of entries.flatMap((path) => sources.get(path) ?? [])) {
    const module = checker.getSymbolAtLocation(source);
    for (const exported of module ? checker.getExportsOfModule(module) : []) reach(exported);
    for (const statement of source.statements.filter(ts.isExpressionStatement)) live.add(statement);
  }
  for (const statement of live) {
    for (const name of nodesIn(statement, ts.isIdentifier)) {
      const { parent } = name;
      if (ts.isShorthandPropertyAssignment(parent)) reach(checker.getShorthandAssignmentValueSymbol(parent));
      else if (ts.getNameOfDeclaration(parent as ts.Declaration) !== name && !isMemberName(name) && !isInImport(name))
        reach(checker.getSymbolAtLocation(name));
    }
  }
  return live;
}

/** Looking one up costs a type inference. */
function isMemberName(name: ts.Identifier): boolean {
  return ts.isPropertyAccessExpression(name.parent) && name.parent.name === name;
}

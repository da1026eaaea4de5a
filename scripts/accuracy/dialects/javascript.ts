import { format, type Options } from 'prettier';
import ts from 'typescript';
import type { Declaration, Dialect, Import, Survey, Tree } from '../dialect.js';
import { replaceSpans } from '../text.js';
import { declarationsIn } from './javascript-declarations.js';
import { moved, removalOf, withDependency } from './javascript-edits.js';
import {
  declarationsOf,
  isInImport,
  nodesIn,
  openProject,
  pathOf,
  SCRIPT,
  specifiersIn,
  type Project,
} from './javascript-project.js';
import { findReach } from './javascript-reach.js';

const OTHER_FOLDER = /(^|\/)(\.[^/]+|__\w+__|(test|example|fixture|script|benchmark)s?|cypress|e2e|public|generated)\//;
const OTHER_FILE = /(^|\/)\.[^/]+$|[./-](test|test-d|spec|bench|stories|config|setup|d|gen|min)\.\w+$/;

const OTHER_STYLE: Options = {
  printWidth: 56,
  useTabs: true,
  trailingComma: 'none',
  arrowParens: 'avoid',
  quoteProps: 'consistent',
  jsxSingleQuote: true,
  embeddedLanguageFormatting: 'off',
};

export const dialect: Dialect = {
  owns: (path) => SCRIPT.test(path),
  survey: (tree) => Promise.resolve(survey(tree)),
};

function survey(tree: Tree): Survey {
  const project = openProject(tree);
  const files = [...project.sources]
    .filter(([path, source]) => ts.isExternalModule(source) && !OTHER_FOLDER.test(path) && !OTHER_FILE.test(path))
    .map(([path]) => path);
  const reach = findReach(project, files);
  const sourceAt = (path: string): ts.SourceFile => {
    const source = project.sources.get(path);
    if (!source) throw new Error(`${path} is no script`);
    return source;
  };
  const imports = new Map<string, Import[]>();
  const usesIn = (path: string, declaration: Declaration): ts.MemberName[] =>
    namesFor(project, sourceAt(path), declaration);
  return {
    files,
    declarations: (path) => declarationsIn(sourceAt(path), reach),
    isPassedOn: (_, name) =>
      files
        .filter(reach.mayPublish)
        .some((path) => nodesIn(sourceAt(path), ts.isExportSpecifier).some((passed) => passed.name.text === name)),
    unitOf: (path) => path,
    imports(path) {
      if (!imports.has(path)) imports.set(path, importsOf(project, sourceAt(path)));
      return imports.get(path) ?? [];
    },
    uses: (path, declaration) => usesIn(path, declaration).some((name) => !isInImport(name)),
    addDependency: (from, to) => new Map([[from, withDependency(project, sourceAt(from), sourceAt(to))]]),
    addFunction(path, name) {
      const { statements, text } = sourceAt(path);
      // In a file that is dead already, the function would be no finding of its own.
      if (!statements.some(reach.isLive)) return undefined;
      return `${text}\n${reach.mayPublish(path) ? '' : 'export '}function ${name}() {\n  return 1;\n}\n`;
    },
    dropUses(path, declaration) {
      const names = usesIn(path, declaration);
      // What only dead code calls was dead before.
      return names.some(reach.isLive) ? replaceSpans(sourceAt(path).text, names.flatMap(removalOf)) : undefined;
    },
    move: (path) => (reach.mayBeEntry(path) ? undefined : moved(project, sourceAt(path))),
    reformat: (path) => format(sourceAt(path).text, { ...OTHER_STYLE, filepath: path }),
  };
}

/** The names in a file, outside a declaration, that the type checker resolves to it. */
function namesFor(project: Project, source: ts.SourceFile, { path, name, start, end }: Declaration): ts.MemberName[] {
  const isInside = (node: ts.Node): boolean => pathOf(node) === path && node.getStart() >= start && node.end <= end;
  return nodesIn(source, ts.isMemberName).filter(
    (node) =>
      node.text === name &&
      !isInside(node) &&
      declarationsOf(project, project.checker.getSymbolAtLocation(node)).some(isInside),
  );
}

function importsOf(project: Project, source: ts.SourceFile): Import[] {
  return specifiersIn(source).flatMap(({ text, parent }) => {
    const path = project.resolve(pathOf(source), text);
    return path === undefined ? [] : { path, isCertain: runsOnLoad(project, parent) };
  });
}

/** Whether the compiler keeps an import under any settings. */
function runsOnLoad({ checker }: Project, load: ts.Node): boolean {
  if (ts.isExportDeclaration(load)) return !load.isTypeOnly && !load.exportClause;
  if (!ts.isImportDeclaration(load)) return false;
  if (!load.importClause) return true;
  const bound = new Set(nodesIn(load.importClause, ts.isIdentifier).map(({ text }) => text));
  return nodesIn(load.getSourceFile(), ts.isIdentifier).some((name) => {
    const { parent } = name;
    const isRead = ts.isCallExpression(parent) || ts.isNewExpression(parent) || ts.isJsxOpeningLikeElement(parent);
    const declaration = isRead && bound.has(name.text) && checker.getSymbolAtLocation(name)?.declarations?.[0];
    return declaration && ts.findAncestor(declaration, ts.isImportDeclaration) === load;
  });
}

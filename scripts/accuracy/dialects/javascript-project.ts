import { posix } from 'node:path';
import ts from 'typescript';
import type { Tree } from '../dialect.js';

export const SCRIPT = /\.[cm]?[jt]sx?$/;

/** A repository as TypeScript's own compiler sees it, with no dependencies installed. */
export interface Project {
  tree: Tree;
  /** The folders that hold a package.json, by package name or else by themselves. */
  packages: ReadonlyMap<string, string>;
  sources: ReadonlyMap<string, ts.SourceFile>;
  checker: ts.TypeChecker;
  resolve(from: string, specifier: string): string | undefined;
}

// The compiler wants absolute paths, so the repository lies at the root of a file system of its own.
const rooted = (path: string): string => posix.join('/', path);
export const pathOf = (node: ts.Node): string => node.getSourceFile().fileName.slice(1);

export function openProject(tree: Tree): Project {
  const packages = packagesIn(tree);
  const resolve = resolverFor(tree, packages);
  const parse = (name: string, text: string): ts.SourceFile =>
    ts.createSourceFile(name, text, ts.ScriptTarget.Latest, true);
  const scripts = [...tree].filter(([path]) => SCRIPT.test(path));
  const sources = new Map(scripts.map(([path, text]) => [path, parse(rooted(path), text)]));
  const options = { allowJs: true, strict: true, jsx: ts.JsxEmit.Preserve, lib: ['lib.esnext.d.ts'], types: [] };
  const host = ts.createCompilerHost(options);
  const libraries = posix.dirname(host.getDefaultLibFileName(options));
  const program = ts.createProgram([...sources.keys()].map(rooted), options, {
    ...host,
    getSourceFile: (name, version) =>
      sources.get(name.slice(1)) ?? (name.startsWith(libraries) ? host.getSourceFile(name, version) : undefined),
    resolveModuleNameLiterals: (literals, from) =>
      literals.map(({ text }) => {
        const path = resolve(from.slice(1), text);
        const isScript = path !== undefined && sources.has(path);
        return {
          resolvedModule: isScript ? { resolvedFileName: rooted(path), extension: posix.extname(path) } : undefined,
        };
      }),
  });
  return { tree, packages, sources, resolve, checker: program.getTypeChecker() };
}

function packagesIn(tree: Tree): Map<string, string> {
  const manifests = [...tree].filter(([path]) => posix.basename(path) === 'package.json');
  return new Map(
    manifests.map(([path, text]) => {
      const { name } = (ts.parseConfigFileTextToJson(path, text).config ?? {}) as { name?: string };
      return [name ?? path, posix.dirname(path)];
    }),
  );
}

function resolverFor(tree: Tree, packages: Project['packages']): Project['resolve'] {
  const host = {
    useCaseSensitiveFileNames: true,
    fileExists: (name: string): boolean => tree.has(name.slice(1)),
    readFile: (name: string): string | undefined => tree.get(name.slice(1)),
    readDirectory: (): string[] => [],
  };
  const optionsByConfig = new Map<string | undefined, ts.CompilerOptions>();
  const optionsFor = (from: string): ts.CompilerOptions => {
    const config = ts.findConfigFile(posix.dirname(rooted(from)), host.fileExists);
    const options = optionsByConfig.get(config) ?? {
      ...(config && readOptions(config, host)),
      allowJs: true,
      moduleResolution: ts.ModuleResolutionKind.Bundler,
    };
    optionsByConfig.set(config, options);
    return options;
  };
  const byCompiler = (from: string, specifier: string): string | undefined =>
    ts.resolveModuleName(specifier, rooted(from), optionsFor(from), host).resolvedModule?.resolvedFileName.slice(1);
  return (from, specifier) => {
    const folder = packages.get(specifier);
    return byCompiler(from, specifier) ?? (folder && byCompiler(from, rooted(`${folder}/src/index`)));
  };
}

function readOptions(config: string, host: ts.ParseConfigHost): ts.CompilerOptions {
  const json: unknown = ts.readConfigFile(config, (name) => host.readFile(name)).config;
  return ts.parseJsonConfigFileContent(json, host, posix.dirname(config), undefined, config).options;
}

export function nodesIn<Found extends ts.Node>(root: ts.Node, isWanted: (node: ts.Node) => node is Found): Found[] {
  const found: Found[] = [];
  const visit = (node: ts.Node): void => {
    if (isWanted(node)) found.push(node);
    ts.forEachChild(node, visit);
  };
  visit(root);
  return found;
}

/** The strings of a file that name a module, in an import of any form. */
export function specifiersIn(source: ts.SourceFile): ts.StringLiteralLike[] {
  return nodesIn(source, ts.isStringLiteralLike).filter(({ parent }) => {
    if (ts.isCallExpression(parent)) return /^(import|require)$/.test(parent.expression.getText());
    if (ts.isLiteralTypeNode(parent)) return ts.isImportTypeNode(parent.parent);
    return [ts.isImportDeclaration, ts.isExportDeclaration, ts.isExternalModuleReference].some((is) => is(parent));
  });
}

/** What a symbol stands for, through imports and re-exports. */
export function declarationsOf({ checker }: Project, symbol: ts.Symbol | undefined): readonly ts.Declaration[] {
  const target = symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  return target?.declarations ?? [];
}

export function isInImport(node: ts.Node): boolean {
  return ts.findAncestor(node, (outer) => ts.isImportDeclaration(outer) || ts.isExportDeclaration(outer)) !== undefined;
}

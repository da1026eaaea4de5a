import ts from 'typescript';
import type { Declaration } from '../dialect.js';
import { pathOf } from './javascript-project.js';
import { isRoute, type Reach } from './javascript-reach.js';

const CALLED_BY_RUNTIME = /^(toString|toJSON|valueOf|then|next|return|throw|handleEvent)$/;

export function declarationsIn(source: ts.SourceFile, reach: Reach): Declaration[] {
  const path = pathOf(source);
  const found = source.statements.flatMap((statement): Declaration[] => {
    const named = namedPart(statement);
    if (!named?.name || !ts.isIdentifier(named.name)) return [];
    const flags = ts.getCombinedModifierFlags(named);
    const isExported = (flags & ts.ModifierFlags.Export) !== 0;
    const value = ts.isVariableDeclaration(named) ? named.initializer : named;
    const isHoisted = [ts.isFunctionDeclaration, ts.isInterfaceDeclaration, ts.isTypeAliasDeclaration].some((is) =>
      is(statement),
    );
    const declaration = {
      ...placeOf(statement),
      name: named.name.text,
      isFunction: ts.isFunctionLike(value),
      // An importer of a default export gives it any name it likes.
      isPublished: (flags & ts.ModifierFlags.Default) !== 0 || (isExported && reach.mayPublish(path)),
      isBound: (flags & ts.ModifierFlags.Ambient) !== 0 || isDecorated(named) || (isExported && isRoute(path)),
      group: isHoisted ? 'top' : undefined,
    };
    return [declaration, ...(ts.isClassDeclaration(statement) ? methodsOf(statement) : [])];
  });
  // Overloads must stay together, and a semicolon on a line of its own guards the next statement.
  const isFixed = (one: Declaration): boolean =>
    found.some((other) => other !== one && other.name === one.name) ||
    /\n\s*;$/.test(source.text.slice(one.start, one.end));
  return found.map((one) => (isFixed(one) ? { ...one, group: undefined } : one));
}

function namedPart(statement: ts.Statement): ts.NamedDeclaration | undefined {
  if (ts.isVariableStatement(statement)) {
    const { declarations } = statement.declarationList;
    return declarations.length === 1 ? declarations[0] : undefined;
  }
  const isNamed =
    ts.isFunctionDeclaration(statement) ||
    ts.isClassDeclaration(statement) ||
    ts.isInterfaceDeclaration(statement) ||
    ts.isTypeAliasDeclaration(statement) ||
    ts.isEnumDeclaration(statement);
  return isNamed ? statement : undefined;
}

function methodsOf(type: ts.ClassDeclaration): Declaration[] {
  return type.members.filter(ts.isMethodDeclaration).flatMap((method) => {
    if (!ts.isMemberName(method.name)) return [];
    const name = method.name.text;
    const isPrivate = name.startsWith('#') || (ts.getCombinedModifierFlags(method) & ts.ModifierFlags.Private) !== 0;
    const mayOverride = !isPrivate && (type.heritageClauses !== undefined || CALLED_BY_RUNTIME.test(name));
    return {
      ...placeOf(method),
      name,
      isFunction: true,
      // An instance may reach outsiders by any function that returns one.
      isPublished: !isPrivate,
      isBound: mayOverride || isDecorated(method) || isDecorated(type),
      group: method.body && `class ${type.pos}`,
    };
  });
}

function placeOf(node: ts.Node): Pick<Declaration, 'path' | 'start' | 'end'> {
  return { path: pathOf(node), start: node.getStart(undefined, true), end: node.end };
}

function isDecorated(node: ts.Node): boolean {
  return ts.canHaveDecorators(node) && ts.getDecorators(node) !== undefined;
}

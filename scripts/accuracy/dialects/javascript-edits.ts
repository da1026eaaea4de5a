import { posix } from 'node:path';
import ts from 'typescript';
import type { Edits } from '../dialect.js';
import { replaceSpans, type Replacement } from '../text.js';
import { nodesIn, pathOf, SCRIPT, specifiersIn, type Project } from './javascript-project.js';

const NEW_FOLDER = 'relocated';
const KNOWS_ITS_PLACE = /__dirname|import\.meta\.(url|dirname|glob)|<reference path/;

function replacing(node: ts.Node, text: string): Replacement {
  return { start: node.getStart(), end: node.end, text };
}

/** Imports one exported value of another file, or else the whole module, and reads it. */
export function withDependency({ checker }: Project, from: ts.SourceFile, to: ts.SourceFile): string {
  const module = checker.getSymbolAtLocation(to);
  const kinds = ts.SymbolFlags.Function | ts.SymbolFlags.Class | ts.SymbolFlags.Variable;
  const value = module && checker.getExportsOfModule(module).find(({ flags }) => flags & kinds);
  const clause = value ? `{ ${value.name} as planted }` : '* as planted';
  const path = posix.relative(posix.dirname(from.fileName), to.fileName).replace(/\.([cm]?)tsx?$/, '.$1js');
  const specifier = path.startsWith('../') ? path : `./${path}`;
  return `${from.text}\nimport ${clause} from '${specifier}';\nconsole.log(planted);\n`;
}

/** Takes out a name's import, and puts something empty in place of the call, element or value that it stands in. */
export function removalOf(name: ts.MemberName): Replacement[] {
  const { parent } = name;
  if (ts.isImportSpecifier(parent)) {
    const others = parent.parent.elements.filter((element) => element !== parent);
    const clause = parent.parent.parent;
    if (others.length === 0 && !clause.name) return [replacing(clause.parent, '')];
    return [replacing(parent.parent, `{ ${others.map((element) => element.getText()).join(', ')} }`)];
  }
  if (ts.isJsxSelfClosingElement(parent)) return [replacing(parent, '<></>')];
  if (ts.isJsxOpeningElement(parent)) return [replacing(parent.parent, '<></>')];
  const value = ts.isPropertyAccessExpression(parent) && parent.name === name ? parent : name;
  const outer = value.parent;
  if (ts.isCallExpression(outer)) return [replacing(outer.expression === value ? outer : value, 'undefined')];
  const isHandedOn = ts.isJsxExpression(outer) || (ts.isPropertyAssignment(outer) && outer.initializer === value);
  return isHandedOn ? [replacing(value, 'undefined')] : [];
}

/** Moves a file into a new folder beside it. Undefined if anything that cannot be mended may name its place. */
export function moved(project: Project, source: ts.SourceFile): Edits | undefined {
  const path = pathOf(source);
  const { dir, name, base } = posix.parse(path);
  if (name === 'index' || KNOWS_ITS_PLACE.test(source.text)) return undefined;
  const endsInName = new RegExp(`/${name.replace(/\W/g, '\\$&')}(\\.\\w+)?(["'\`\\s]|$)`);
  const edits = new Map<string, string | undefined>();
  for (const [other, text] of project.tree) {
    if (other === path || other.endsWith('.md') || !endsInName.test(text)) continue;
    const user = project.sources.get(other);
    if (!user) return undefined;
    const strings = nodesIn(user, ts.isStringLiteralLike).filter((string) => endsInName.test(string.text));
    const targets = strings.map((string) => project.resolve(other, string.text));
    if (strings.some((string, index) => !targets[index] && (SCRIPT.test(string.text) || /^\./.test(string.text))))
      return undefined;
    const mended = strings
      .filter((_, index) => targets[index] === path)
      .map((string) => replacing(string, `'${string.text.replace(/[^/]+$/, `${NEW_FOLDER}/$&`)}'`));
    if (mended.length > 0) edits.set(other, replaceSpans(text, mended));
  }
  const own = specifiersIn(source)
    .filter(({ text }) => text.startsWith('.'))
    .map((string) => replacing(string, `'${posix.join('..', string.text)}'`));
  return edits.set(path, undefined).set(posix.join(dir, NEW_FOLDER, base), replaceSpans(source.text, own));
}

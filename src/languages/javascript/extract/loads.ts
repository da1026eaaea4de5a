import type * as Ast from '@oxc-project/types';
import type { ImportFact } from '../../../facts/types.js';
import { addImport, addUse, type Place } from './place.js';
import { dottedName, isNamed, keyName, textOf } from './syntax.js';

type Call = Ast.CallExpression | Ast.NewExpression;

const OWN_FOLDER = /^(__dirname|import\.meta\.dirname)$/;
/** Spares most calls a closer look. */
const MAY_NAME_A_FILE = /^(URL|(Shared)?Worker|resolve|join|fork|context|glob|import|require|register)/;
const LOADS_NOTHING = /^(l?stat|exists|access|mkdir|rm|rmdir|unlink)(Sync)?$/;
const NAMES_GLOBS = /^(import\.meta\.glob(Eager)?|Astro\.glob)$/;
const NAMES_A_MODULE =
  /^((require|import\.meta)\.resolve|(vi|jest)\.(import|require)(Actual|Mock)|Worker|SharedWorker|(\w+\.)?fork|importScripts|navigator\.serviceWorker\.register)$/;

/** The text that an expression spells, with `**` for each part that is computed. */
function spelledBy(node: Ast.Node | undefined): string {
  if (!node) return '**';
  if (node.type === 'BinaryExpression' && node.operator === '+') return spelledBy(node.left) + spelledBy(node.right);
  if (node.type === 'TemplateLiteral') {
    const holes = node.expressions.map(spelledBy);
    return node.quasis.map(({ value }, index) => (value.cooked ?? '') + (holes[index] ?? '')).join('');
  }
  if (node.type === 'CallExpression' && /(^|\.)(join|resolve)$/.test(dottedName(node.callee))) {
    const [first] = node.arguments;
    if (first && OWN_FOLDER.test(dottedName(first))) return node.arguments.map(spelledBy).join('/');
  }
  return OWN_FOLDER.test(dottedName(node)) ? '.' : (textOf(node) ?? '**');
}

function addWeak(at: Place, specifier: string, offset: number): void {
  if (specifier === '' || specifier.startsWith('*')) return;
  addImport(at, specifier, offset, specifier.includes('*') ? { weak: true, glob: true } : { weak: true });
}

function addGlobs(at: Place, globs: Ast.Node, offset: number): void {
  for (const glob of (globs.type === 'ArrayExpression' ? globs.elements : [globs]).map(textOf)) {
    if (glob && !glob.startsWith('!')) addImport(at, glob, offset, { weak: true, glob: true });
  }
}

/** Records what a `require` or `import()` loads. Undefined when its target is computed. */
export function addLoad(node: Ast.Node, source: Ast.Node, at: Place, traits: Partial<ImportFact>): number | undefined {
  const specifier = textOf(source);
  if (specifier === undefined) {
    const choices = source.type === 'ConditionalExpression' ? [source.consequent, source.alternate] : [source];
    for (const spelled of choices.map(spelledBy)) {
      at.draft.hasComputedLoad ||= spelled.startsWith('*');
      addWeak(at, spelled, source.start);
    }
    at.draft.visit(source, at);
    return undefined;
  }
  // A declaration with several names is walked once for each.
  const index = at.draft.loads.get(node) ?? addImport(at, specifier, node.start, traits);
  at.draft.loads.set(node, index);
  return index;
}

export function isRequire(node: Ast.Node | null, at: Place): node is Ast.CallExpression & { arguments: [Ast.Node] } {
  return (
    node?.type === 'CallExpression' &&
    node.arguments.length === 1 &&
    isNamed(node.callee, 'require') &&
    !at.scope.lookup('require', 'value')?.parameter
  );
}

/** Records calls that name a file without importing it: workers, globs, URLs and paths. */
export function addNamedFiles(node: Call, at: Place): void {
  const [first, second] = node.arguments;
  const lastName = node.callee.type === 'MemberExpression' ? node.callee.property : node.callee;
  if (!first || lastName.type !== 'Identifier') return;
  if (LOADS_NOTHING.test(lastName.name)) at.draft.unloadedPaths.add(withoutConversion(first));
  if (!MAY_NAME_A_FILE.test(lastName.name) || at.draft.unloadedPaths.has(node)) return;
  const callee = dottedName(node.callee);
  const worker = /^(Shared)?Worker$/.test(callee) ? textOf(ownUrlIn(first)) : undefined;
  if (worker !== undefined) {
    const index = addImport(at, asRelative(worker), node.start, { lazy: true, bare: true });
    addUse(at, node.start, () => ['import', index]);
  } else if (ownUrlIn(node)) addWeak(at, asRelative(spelledBy(first)), node.start);
  else if (NAMES_A_MODULE.test(callee)) addWeak(at, spelledBy(first), node.start);
  else if (NAMES_GLOBS.test(callee)) addGlobs(at, first, node.start);
  else if (callee === 'require.context') {
    const isFlat = second?.type === 'Literal' && second.value === false;
    addWeak(at, `${spelledBy(first)}/${isFlat ? '*' : '**'}`, node.start);
  } else if (OWN_FOLDER.test(dottedName(first))) {
    const path = spelledBy(node);
    if (!path.includes('*')) addWeak(at, path, node.start);
  }
}

/** `exclude: ['src/a.ts']` in a config names files that its tool leaves alone. */
export function excludesPaths({ key, value }: Extract<Ast.Node, { type: 'Property' }>): boolean {
  if (value.type !== 'ArrayExpression' || keyName(key) !== 'exclude') return false;
  return value.elements.every((element) => /[./]/.test(textOf(element) ?? ''));
}

function withoutConversion(path: Ast.Node): Ast.Node {
  const isConverted = path.type === 'CallExpression' && dottedName(path.callee).endsWith('fileURLToPath');
  return (isConverted && path.arguments[0]) || path;
}

/** The first argument of `new URL(path, import.meta.url)`. */
function ownUrlIn(node: Ast.Node): Ast.Node | undefined {
  if (node.type !== 'NewExpression' || !isNamed(node.callee, 'URL')) return undefined;
  const [path, base] = node.arguments;
  return base && dottedName(base) === 'import.meta.url' ? path : undefined;
}

function asRelative(url: string): string {
  return /^([./*@~#]|\w+:)/.test(url) ? url : `./${url}`;
}

/** A file that names a folder and also loads computed paths is taken to load that folder. */
export function widenNamedFolders({ facts, hasComputedLoad }: Place['draft']): void {
  if (!hasComputedLoad) return;
  const folders = facts.imports.filter(
    ({ weak, glob, specifier }) => weak && !glob && /^\..*\/[\w-]+\/?$/.test(specifier),
  );
  for (const folder of folders) facts.imports.push({ ...folder, specifier: `${folder.specifier}/**`, glob: true });
}

import { Language, Parser, type TreeCursor } from 'web-tree-sitter';
import runtimeLocation from 'web-tree-sitter/web-tree-sitter.wasm?location';
import { once } from '../../support/collections.js';
import { compileBundled, readBundled } from '../wasm.js';
import { Syntax } from './syntax.js';

export interface Parsed {
  root: Syntax;
  comments: Syntax[];
  /** What the parser skipped, or the nodes in which it missed a token. */
  errors: Syntax[];
}

const startRuntime = once(async () => Parser.init({ wasmBinary: readBundled(runtimeLocation) }));

/** The parser reports progress every hundred steps. Counting those stops a stall at the same place on any machine. */
const MOST_REPORTS_PER_CHARACTER = 1;
const LEAST_REPORTS = 10_000;
const DEEPEST = 5000;

export async function loadParser(grammarLocation: string): Promise<(text: string) => Parsed> {
  const [grammar] = await Promise.all([compileBundled(grammarLocation), startRuntime()]);
  const language = Language.loadSync(grammar);
  const parser = new Parser().setLanguage(language);
  const named = language.types.map((_, id) => language.nodeTypeIsNamed(id));
  return (text) => {
    let reportsLeft = LEAST_REPORTS + text.length * MOST_REPORTS_PER_CHARACTER;
    const tree = parser.parse(text, null, { progressCallback: () => reportsLeft-- <= 0 });
    if (!tree) {
      parser.reset();
      throw new Error('it takes too long');
    }
    const cursor = tree.walk();
    try {
      return copyTree(cursor, text, tree.rootNode.hasError, (id) => named[id] ?? true);
    } finally {
      cursor.delete();
      tree.delete();
    }
  };
}

/** Every question to a tree-sitter node crosses into WebAssembly, so each is asked once. */
function copyTree(cursor: TreeCursor, text: string, hasErrors: boolean, isNamed: (typeId: number) => boolean): Parsed {
  const root = new Syntax(text, cursor.nodeType, undefined, 0, undefined);
  const parsed: Parsed = { root, comments: [], errors: root.type === 'ERROR' ? [root] : [] };
  root.end = text.length;
  let parent = root;
  let depth = 0;
  let hasNext = cursor.gotoFirstChild();
  while (hasNext) {
    const node = copyNode(cursor, text, parent, isNamed(cursor.nodeTypeId));
    if (hasErrors && (node?.type === 'ERROR' || cursor.nodeIsMissing))
      parsed.errors.push(node?.type === 'ERROR' ? node : parent);
    const isComment = node?.type.endsWith('comment') === true;
    if (node) (isComment ? parsed.comments : parent.children).push(node);
    if (node && !isComment && cursor.gotoFirstChild()) {
      if (++depth > DEEPEST) throw new RangeError('The tree is too deep');
      parent = node;
      continue;
    }
    while (!(hasNext = cursor.gotoNextSibling()) && parent.parent && cursor.gotoParent()) {
      parent = parent.parent;
      depth--;
    }
  }
  if (hasErrors && parsed.errors.length === 0) parsed.errors.push(root);
  return parsed;
}

function copyNode(cursor: TreeCursor, text: string, parent: Syntax, isNamed: boolean): Syntax | undefined {
  const type = cursor.nodeType;
  const role = cursor.currentFieldName ?? undefined;
  if (!isNamed) parent.tokens.push(type);
  if (!isNamed && role === undefined) return undefined;
  const node = new Syntax(text, type, role, cursor.startIndex, parent);
  node.end = cursor.endIndex;
  return node;
}

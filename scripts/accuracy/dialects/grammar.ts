import { createRequire } from 'node:module';
import { Language, Parser, type Node } from 'web-tree-sitter';

/** Takes the module path of a grammar, such as `tree-sitter-go/tree-sitter-go.wasm`. Offsets are those of the string. */
export async function loadGrammar(wasm: string): Promise<(text: string) => Node> {
  await Parser.init();
  const parser = new Parser().setLanguage(await Language.load(createRequire(import.meta.url).resolve(wasm)));
  return (text) => {
    const tree = parser.parse(text);
    if (!tree) throw new Error(`${wasm} gave no tree`);
    return tree.rootNode;
  };
}

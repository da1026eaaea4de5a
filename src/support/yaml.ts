import { isAlias, isMap, isNode, isScalar, isSeq, LineCounter, parseDocument } from 'yaml';
import { messageOf } from './errors.js';

export interface Position {
  line: number;
  column: number;
}

export interface YamlFile {
  value: unknown;
  error?: Position & { message: string };
  /** Where the value at a path is written, or its key; failing that, the nearest thing around it. */
  positionOf(path: readonly unknown[], part?: 'key' | 'value'): Position;
}

export function readYaml(text: string): YamlFile {
  const lineCounter = new LineCounter();
  const document = parseDocument(text, { lineCounter, merge: true, prettyErrors: false, logLevel: 'error' });
  const at = (offset = 0): Position => {
    const { line, col } = lineCounter.linePos(offset);
    return { line: Math.max(1, line), column: col };
  };

  function positionOf(path: readonly unknown[], part = 'value'): Position {
    let node: unknown = document.contents;
    for (const [depth, key] of path.entries()) {
      if (isAlias(node)) node = node.resolve(document);
      const pair = isMap(node)
        ? node.items.find((item) => isScalar(item.key) && String(item.key.value) === key)
        : undefined;
      const wantsKey = part === 'key' && depth === path.length - 1;
      const next = isSeq(node) ? node.items[Number(key)] : wantsKey ? pair?.key : (pair?.value ?? pair?.key);
      if (!isNode(next)) break;
      node = next;
    }
    return at(isNode(node) ? node.range?.[0] : 0);
  }

  const [problem] = [...document.errors, ...document.warnings];
  if (problem) return { value: undefined, error: { ...at(problem.pos[0]), message: problem.message }, positionOf };
  try {
    return { value: document.toJS(), positionOf };
  } catch (error) {
    const alias = /: (\S+)$/.exec(messageOf(error))?.[1];
    const offset = alias ? Math.max(0, text.indexOf(`*${alias}`)) : 0;
    return { value: undefined, error: { ...at(offset), message: messageOf(error) }, positionOf };
  }
}

import { printable } from '../support/text.js';
import type { Diagram, DiagramNode } from './diagram.js';

/** Graphviz reads backslash escapes and HTML entities in a label, so a name is kept apart from its label. */
export function renderDot({ nodes, edges }: Diagram): string {
  const quoted = (text: string): string => `"${printable(text).replace(/["\\]/g, '\\$&').replaceAll('&', '&amp;')}"`;
  const names = new Map(nodes.map(({ id }, index) => [id, `n${index}`]));
  const attributesOf = ({ id, test, focus }: DiagramNode): string[] => [
    `label=${quoted(id)}`,
    ...(test ? ['style="rounded,dashed"'] : []),
    ...(focus ? ['penwidth=3'] : []),
  ];
  const lines = [
    'rankdir=LR',
    'node [shape=box, style=rounded, fontname=Helvetica]',
    ...nodes.map((node) => `${names.get(node.id)} [${attributesOf(node).join(', ')}]`),
    ...edges.map(
      ({ source, target, weight, test }) =>
        `${names.get(source)} -> ${names.get(target)} [weight=${weight}${test ? ', style=dashed' : ''}]`,
    ),
  ];
  return `digraph {\n${lines.map((line) => `  ${line};\n`).join('')}}\n`;
}

const NODE_KEYS = {
  label: 'string',
  kind: 'string',
  path: 'string',
  line: 'int',
  files: 'int',
  test: 'boolean',
  rank: 'double',
  focus: 'boolean',
} as const;

/** XML has no way to spell most control characters. */
function escapeXml(value: string | number | boolean): string {
  const text = printable(String(value).replaceAll('\t', '\\u0009')).replace(/[\ufffe\uffff]/g, '\ufffd');
  return text.replace(/[<>&"]/g, (unsafe) => `&#${unsafe.charCodeAt(0)};`);
}

export function renderGraphml({ nodes, edges }: Diagram): string {
  const keyLine = (owner: string, name: string, type: string, id = name): string =>
    `  <key id="${id}" for="${owner}" attr.name="${name}" attr.type="${type}"/>`;
  const dataOf = (values: Record<string, string | number | boolean>): string =>
    Object.entries(values)
      .map(([key, value]) => `<data key="${key}">${escapeXml(value)}</data>`)
      .join('');
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">',
    ...Object.entries(NODE_KEYS).map(([name, type]) => keyLine('node', name, type)),
    keyLine('edge', 'weight', 'int'),
    keyLine('edge', 'test', 'boolean', 'testEdge'),
    '  <graph edgedefault="directed">',
    ...nodes.map(({ id, ...data }) => `    <node id="${escapeXml(id)}">${dataOf({ label: id, ...data })}</node>`),
    ...edges.map(
      ({ source, target, weight, test }) =>
        `    <edge source="${escapeXml(source)}" target="${escapeXml(target)}">${dataOf({ weight, testEdge: test })}</edge>`,
    ),
    '  </graph>',
    '</graphml>\n',
  ].join('\n');
}

/** What graphology's `Graph.from` takes. */
export function serialised({ level, nodes, edges }: Diagram): object {
  return {
    options: { type: 'directed', multi: false, allowSelfLoops: false },
    attributes: { level },
    nodes: nodes.map(({ id, ...attributes }) => ({ key: id, attributes })),
    edges: edges.map(({ source, target, ...attributes }) => ({ source, target, attributes })),
  };
}

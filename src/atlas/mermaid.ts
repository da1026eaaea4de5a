import { diagramLabel } from '../report/markdown/escape.js';
import { count } from '../support/text.js';
import type { Diagram, DiagramEdge } from './diagram.js';

const MOST_EDGES = 399;
/** Mermaid's `maxTextSize`, past which it draws an error instead. */
const MOST_CHARACTERS = 50_000;
const SHRINKING = 0.95;

/** `dropped` says what was left out. The diagram says it too. */
export function renderMermaid(whole: Diagram): { text: string; dropped?: string } {
  const text = whole.edges.length <= MOST_EDGES ? flowchart(whole) : undefined;
  if (text !== undefined && text.length <= MOST_CHARACTERS) return { text };
  const prune = whole.edges.length > 0 ? edgePruner(whole) : nodePruner(whole);
  for (let most = MOST_EDGES; ; most = Math.floor(most * SHRINKING)) {
    const part = prune(most);
    const [nodes, edges] = [whole.nodes.length, whole.edges.length];
    const dropped =
      `Pruned by PageRank. Dropped ${nodes - part.nodes.length} of ${count(nodes, 'node')} ` +
      `and ${edges - part.edges.length} of ${count(edges, 'edge')}.`;
    const pruned = flowchart(part, dropped);
    if (pruned.length <= MOST_CHARACTERS) return { text: pruned, dropped };
  }
}

/** An edge is worth as much as the lesser of its ends. One that leaves or enters the focus is worth its outer end. */
function edgePruner({ level, nodes, edges }: Diagram): (most: number) => Diagram {
  const byId = new Map(nodes.map((node) => [node.id, node]));
  const worthOf = ({ source, target, test }: DiagramEdge): number => {
    if (test) return 0;
    const ends = [source, target].flatMap((id) => byId.get(id) ?? []);
    const outer = ends.filter(({ focus }) => !focus);
    return Math.min(...(outer.length > 0 ? outer : ends).map((end) => (end.test ? 0 : end.rank)));
  };
  const ranked = edges.map((edge) => ({ edge, worth: worthOf(edge) })).sort((a, b) => b.worth - a.worth);
  return (most) => {
    const kept = new Set(ranked.slice(0, most).map(({ edge }) => edge));
    const ends = new Set([...kept].flatMap(({ source, target }) => [source, target]));
    return { level, nodes: nodes.filter(({ id }) => ends.has(id)), edges: edges.filter((edge) => kept.has(edge)) };
  };
}

/** Without edges, all nodes rank alike. */
function nodePruner(whole: Diagram): (most: number) => Diagram {
  return (most) => ({ ...whole, nodes: whole.nodes.slice(0, most) });
}

function flowchart({ nodes, edges }: Diagram, note?: string): string {
  const names = new Map(nodes.map(({ id }, index) => [id, `n${index}`]));
  const classLines = (name: 'test' | 'focus', style: string): string[] => {
    const members = nodes.filter((node) => node[name]).map(({ id }) => names.get(id));
    return members.length > 0 ? [`classDef ${name} ${style}`, `class ${members.join()} ${name}`] : [];
  };
  const lines = [
    ...(note === undefined ? [] : [`pruned>${diagramLabel(note)}]`]),
    ...nodes.map(({ id }) => `${names.get(id)}(${diagramLabel(id)})`),
    ...edges.map(({ source, target, test }) => `${names.get(source)} ${test ? '-.->' : '-->'} ${names.get(target)}`),
    ...classLines('test', 'stroke-dasharray:4'),
    ...classLines('focus', 'stroke-width:3px,font-weight:bold'),
  ];
  return `flowchart LR\n${lines.map((line) => `  ${line}\n`).join('')}`;
}

import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import Graph from 'graphology';
import { parse } from 'graphology-graphml';
import { launchBrowser } from './browser.js';
import { dotPath } from './programs.js';

/** The text that Graphviz draws in each node, and the edges between those texts. */
export function drawnByGraphviz(dot) {
  const { objects, edges = [] } = JSON.parse(execFileSync(dotPath(), ['-Tjson'], { input: dot, encoding: 'utf8' }));
  const labels = objects.map(({ _ldraw_ }) => _ldraw_.flatMap(({ text }) => text ?? []).join('\n'));
  return { labels, edges: edges.map(({ tail, head }) => [labels[tail], labels[head]]) };
}

/** The same for Mermaid, with its default limits. It needs a browser. */
export async function drawnByMermaid(texts) {
  const browser = await launchBrowser();
  try {
    const page = await browser.newPage();
    await page.addScriptTag({ path: join(import.meta.dirname, 'node_modules/mermaid/dist/mermaid.min.js') });
    return await page.evaluate(async ({ drawn, parsed }) => {
      const { mermaid, document } = globalThis;
      document.body.innerHTML = (await mermaid.render('drawing', drawn)).svg;
      const { db } = await mermaid.mermaidAPI.getDiagramFromText(parsed);
      return {
        labels: [...document.querySelectorAll('.node')].map((node) => node.textContent),
        edges: document.querySelectorAll('.flowchart-link').length,
        parsedEdges: db.getEdges().length,
      };
    }, texts);
  } finally {
    await browser.close();
  }
}

export const fromGraphml = (xml) => parse(Graph, xml);
export const fromJson = (text) => Graph.from(JSON.parse(text));

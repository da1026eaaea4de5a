import { findEndpoints } from '../../src/endpoints/index.js';
import { memoryCache } from '../../src/facts/cache.js';
import { linkAll } from '../../src/judge/graph.js';

/** `## title` starts a sample, `--- path` a file of it, and `=> ` each line that `listEndpoints` must give. */
export function parseSamples(text) {
  return text
    .split(/^## /m)
    .slice(1)
    .map((block) => {
      const [title, ...parts] = block.replace(/^=> .*\n/gm, '').split(/^--- (.*)\n/m);
      const files = Object.fromEntries(parts.flatMap((part, index) => (index % 2 ? [] : [[part, parts[index + 1]]])));
      return { title: title.trim(), files, expected: [...block.matchAll(/^=> (.*)/gm)].map(([, line]) => line).sort() };
    });
}

/** `NAME: handlers` for each endpoint, and `caller calls NAME` for each request. */
export async function listEndpoints(snapshot) {
  const [{ graph }] = await linkAll([snapshot], { cache: memoryCache() });
  const { all, requests } = findEndpoints(graph, (file) => file.test);
  const lineOf = ({ kind, name, handlers }) =>
    `${kind === 'route' ? '' : `${kind} `}${name}: ${handlers.map(graph.nameOf).sort().join(' ')}`.trim();
  return [...all.map(lineOf), ...requests.map(({ from, route }) => `${graph.nameOf(from)} calls ${route.name}`)].sort();
}

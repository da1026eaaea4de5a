import { createHash } from 'node:crypto';
import { printable } from '../support/text.js';
import { pageData } from './html/data.js';
import { rangeOf, tallyOf } from './summary.js';
import type { Report } from './types.js';

/** Cytoscape adds a style element, which the policy would refuse, unless one has this id. */
const STYLE_ID = '__________cytoscape_stylesheet';

/** One file that loads nothing else. Text from the repository goes only into its JSON, and never into markup. */
export function renderHtml(report: Report): string {
  const [script, style] = [GATE_PAGE_SCRIPT, GATE_PAGE_STYLE];
  const { verdict } = report;
  const policy = [
    "default-src 'none'",
    `script-src ${hashOf(script)}`,
    `style-src ${hashOf(style)}`,
    "base-uri 'none'",
    "form-action 'none'",
    "require-trusted-types-for 'script'",
  ];
  const json = JSON.stringify(pageData(report), (_, value: unknown) =>
    typeof value === 'string' ? printable(value) : value,
  );
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy.join('; ')}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Gate: ${verdict}, ${tallyOf(report)}</title>
<style id="${STYLE_ID}">${style}</style>
</head>
<body>
<header>
<h1><span class="verdict ${verdict}">${verdict}</span> ${tallyOf(report)} <small>${rangeOf(report)}</small></h1>
</header>
<noscript>This page needs JavaScript to show the findings.</noscript>
<script type="application/json" id="data">${json.replaceAll('<', '\\u003c')}</script>
<script>${script}</script>
</body>
</html>
`;
}

function hashOf(text: string): string {
  return `'sha256-${createHash('sha256').update(text).digest('base64')}'`;
}

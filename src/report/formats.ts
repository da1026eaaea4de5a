import type { Report, Verdict } from './types.js';

type Render = (report: Report, options: { colour: boolean }) => string;

export const FORMATS = {
  text: async () => (await import('./text.js')).renderText,
  json: async () => (await import('./json.js')).renderJson,
  sarif: async () => (await import('./sarif.js')).renderSarif,
  markdown: async () => (await import('./markdown.js')).renderMarkdown,
  html: async () => (await import('./html.js')).renderHtml,
} satisfies Record<string, () => Promise<Render>>;

export type Format = keyof typeof FORMATS;

export function blocks(verdict: Verdict, failOn: 'fail' | 'warn'): boolean {
  return verdict === 'fail' || verdict === failOn;
}

import { extensionOf } from '../../support/paths.js';

export const LANGUAGE_NAME = 'JavaScript and TypeScript';

export type ScriptDialect = 'js' | 'ts' | 'tsx' | 'dts';
export type ComponentDialect = 'vue' | 'svelte' | 'astro';
export type PageDialect = 'html' | 'mdx';
export type Dialect = ScriptDialect | ComponentDialect | PageDialect;

const BY_EXTENSION: Partial<Record<string, Dialect>> = {
  '.js': 'js',
  '.jsx': 'js',
  '.mjs': 'js',
  '.cjs': 'js',
  '.ts': 'ts',
  '.mts': 'ts',
  '.cts': 'ts',
  '.tsx': 'tsx',
  '.vue': 'vue',
  '.svelte': 'svelte',
  '.astro': 'astro',
  '.html': 'html',
  '.mdx': 'mdx',
};

export function dialectOf(path: string): Dialect | undefined {
  const dialect = BY_EXTENSION[extensionOf(path)];
  return dialect === 'ts' && /\.d\.([^./]+\.)?[cm]?ts$/.test(path) ? 'dts' : dialect;
}

import { readdirSync, readFileSync } from 'node:fs';
import type { Metafile } from 'esbuild';

interface Manifest {
  name: string;
  version: string;
  license?: string;
  repository?: string | { url: string };
}

/** Code that a package has built into its own files, under the same licence but without the notice. */
const BUILT_IN: Record<string, string> = {
  'cytoscape-dagre': 'It holds dagre and graphlib, under the same terms: Copyright (c) 2012-2014 Chris Pettitt',
};

export function inputsOf({ outputs }: Metafile): string[] {
  return Object.values(outputs).flatMap(({ inputs }) => Object.keys(inputs));
}

/** The licence notices of the packages that the given files of a bundle came from. */
export function licenceNotices(inputs: readonly string[]): string {
  const folders = inputs.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []);
  const notices = [...new Set(folders)].map((folder) => {
    const { name, version, license, repository } = JSON.parse(
      readFileSync(`${folder}/package.json`, 'utf8'),
    ) as Manifest;
    const texts = readdirSync(folder)
      .filter((file) => /^(licen[cs]e|notice|copying)/i.test(file))
      .sort()
      .map((file) => readFileSync(`${folder}/${file}`, 'utf8').replaceAll('\r\n', '\n').trim());
    const source = typeof repository === 'object' ? repository.url : repository;
    return [
      `${name} ${version} (${license})`,
      ...(texts.length > 0 ? texts : (borrowedNotice(name) ?? [`See ${source}`])),
      ...[BUILT_IN[name] ?? []].flat(),
    ].join('\n\n');
  });
  return `${[...new Set(notices)].sort().join(`\n\n${'-'.repeat(80)}\n\n`)}\n`;
}

/** The parser's WebAssembly package has no licence file; its sibling from the same project does. */
function borrowedNotice(name: string): string[] | undefined {
  return name.startsWith('@oxc-parser/')
    ? [readFileSync('node_modules/@oxc-project/types/LICENSE', 'utf8').trim()]
    : undefined;
}

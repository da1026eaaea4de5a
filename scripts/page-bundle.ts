import { build } from 'esbuild';
import { inputsOf, licenceNotices } from './licences.js';

export interface PageBundle {
  script: string;
  style: string;
  /** The files that went into it. */
  inputs: string[];
}

/** Builds the browser code that `--format html` writes into each page. */
export async function bundlePage(): Promise<PageBundle> {
  const { outputFiles, metafile } = await build({
    entryPoints: ['src/page/main.ts', 'src/page/styles/index.css'],
    outdir: 'page',
    write: false,
    bundle: true,
    minify: true,
    format: 'iife',
    target: ['chrome111', 'firefox115', 'safari16.4'],
    legalComments: 'eof',
    metafile: true,
  });
  const textOf = (extension: string): string =>
    outputFiles.flatMap(({ path, text }) => (path.endsWith(extension) ? text : [])).join('');
  const inputs = inputsOf(metafile);
  // Every page is a copy of the libraries, so it carries their notices.
  const script = `${textOf('.js')}/*\n${licenceNotices(inputs)}*/`;
  if (/<!--|<\/script|\r/i.test(script)) throw new Error('The script of the page holds text that HTML would misread.');
  return { script, style: textOf('.css'), inputs };
}

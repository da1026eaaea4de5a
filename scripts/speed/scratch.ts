import {
  appendFileSync,
  cpSync,
  existsSync,
  lstatSync,
  mkdirSync,
  mkdtempSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { git } from '../support/programs.js';
import { generatedFiles } from './generate.js';

/** A repository of one commit, or a clone, that the benchmark may edit. */
export interface Scratch {
  name: string;
  folder: string;
  /** The source files of its main language, other than tests, by size. */
  sources: string[];
  isPython: boolean;
  /** Undoes the last edit, and adds to each file something that no cache has seen. */
  edit(paths: readonly string[]): void;
  remove(): void;
}

const README = 'README.md';

/** `subject` is a repository, a folder of source, or a number of files to generate. */
export function openScratch(subject: string): Scratch {
  const folder = mkdtempSync(join(tmpdir(), 'gate-speed-'));
  const isGenerated = /^\d+$/.test(subject);
  if (existsSync(join(subject, '.git'))) clone(resolve(subject), folder);
  else {
    if (!isGenerated) cpSync(subject, join(folder, basename(subject)), { recursive: true, filter: isNoBytecode });
    for (const [path, text] of isGenerated ? generatedFiles(Number(subject)) : [[README, ''] as const]) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), text);
    }
    git(folder, ['init', '--quiet']);
    git(folder, ['add', '--all']);
    commit(folder);
    git(folder, ['repack', '-adq', '--window=0']);
  }
  const paths = git(folder, ['ls-files', '-z'])
    .toString()
    .split('\0')
    .filter(
      (path) =>
        !/test|spec|example|\.d\.ts/.test(path) && lstatSync(join(folder, path), { throwIfNoEntry: false })?.isFile(),
    );
  const [scripts = [], python = []] = [/\.[jt]sx?$/, /\.py$/].map((form) => paths.filter((path) => form.test(path)));
  const isPython = python.length > scripts.length;
  const sizes = new Map((isPython ? python : scripts).map((path) => [path, statSync(join(folder, path)).size]));
  let edits = 0;
  let edited: readonly string[] = [];
  return {
    name: isGenerated ? `generated ${subject}` : basename(resolve(subject)),
    folder,
    sources: [...sizes].sort(([, a], [, b]) => a - b).map(([path]) => path),
    isPython,
    edit(next) {
      git(
        folder,
        ['checkout-index', '--force', '--index', '-z', '--stdin'],
        edited.map((path) => `${path}\0`).join(''),
      );
      for (const path of (edited = next)) appendFileSync(join(folder, path), addition(path, `probe${edits++}`));
    },
    remove: () => rmSync(folder, { recursive: true, force: true }),
  };
}

function commit(folder: string): void {
  git(folder, ['-c', 'user.name=Gate', '-c', 'user.email=', '-c', 'gc.auto=0', 'commit', '--quiet', '--message=All']);
}

function isNoBytecode(path: string): boolean {
  return basename(path) !== '__pycache__';
}

/** Leaves out the files whose blobs a partial copy lacks. */
function clone(repository: string, folder: string): void {
  git(folder, ['clone', '--quiet', '--shared', '--no-checkout', repository, '.']);
  git(folder, ['read-tree', 'HEAD']);
  const entries = [
    ...git(folder, ['ls-files', '--stage', '-z'])
      .toString()
      .matchAll(/ (\w+) 0\t([^\0]+)/g),
  ];
  const answers = git(folder, ['cat-file', '--batch-check'], entries.map(([, id]) => `${id}\n`).join('')).toString();
  const absent = entries.filter((entry) => answers.includes(`${entry[1]} missing`)).map(([, , path]) => `${path}\0`);
  git(folder, ['update-index', '--force-remove', '-z', '--stdin'], absent.join(''));
  if (absent.length > 0) commit(folder);
  git(folder, ['checkout-index', '--all', '--index']);
}

function addition(path: string, name: string): string {
  if (path === README) return `\n${name}\n`;
  return path.endsWith('.py')
    ? `\n\ndef ${name}(n):\n    return n + 1\n\n\nprint(${name}(1))\n`
    : `\nfunction ${name}() {\n  return Date.now();\n}\nconsole.log(${name}());\n`;
}

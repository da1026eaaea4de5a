import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { gateJson, git } from '../support/programs.js';
import type { Edits, Tree } from './dialect.js';

export interface Finding {
  rule: string;
  severity: string;
  path: string;
  line: number;
  symbol: string | null;
  message: string;
  fingerprint: string;
}

/** A scratch clone of a repository, so that the original is only read. */
export interface Subject {
  name: string;
  folder: string;
  commit: string;
  readTree(): Tree;
  /** Commits the edits on top of the head, and gives Gate's new findings. */
  judge(edits: Edits, rules: object): Finding[];
  /** The last change that was judged. */
  diff(): string;
  remove(): void;
}

const TRIAL = 'refs/gate/trial';
const LARGEST_FILE = 1024 * 1024;

export function openSubject(repository: string): Subject {
  const folder = mkdtempSync(join(tmpdir(), 'gate-accuracy-'));
  git(folder, ['clone', '--quiet', '--bare', '--shared', resolve(repository), '.']);
  const commit = git(repository, ['rev-parse', 'HEAD']).toString().trim();
  const config = join(folder, 'rules.yml');
  return {
    name: basename(resolve(repository)),
    folder,
    commit,
    readTree: () => readTree(folder, commit),
    judge(edits, rules) {
      git(folder, ['fast-import', '--quiet', '--force'], commitCommands(commit, edits));
      writeFileSync(config, JSON.stringify(rules));
      const report = gateJson(folder, ['check', '--base', commit, '--head', TRIAL, '--config', config]);
      return (report as { findings: Finding[] }).findings;
    },
    diff: () => git(folder, ['diff', '--no-ext-diff', '--unified=1', commit, TRIAL]).toString(),
    remove: () => rmSync(folder, { recursive: true, force: true }),
  };
}

function commitCommands(parent: string, edits: Edits): string {
  const changes = [...edits].map(([path, text]) =>
    text === undefined
      ? `D ${JSON.stringify(path)}`
      : `M 100644 inline ${JSON.stringify(path)}\ndata ${Buffer.byteLength(text)}\n${text}`,
  );
  return [`commit ${TRIAL}`, 'committer Gate <> 0 +0000', 'data 0', `from ${parent}`, ...changes, ''].join('\n');
}

function readTree(folder: string, commit: string): Tree {
  const listing = git(folder, ['ls-tree', '-r', '-z', commit]).toString();
  const files = [...listing.matchAll(/100\d+ blob (\w+)\t([^\0]+)\0/g)];
  const contents = git(folder, ['cat-file', '--batch'], files.map(([, id]) => `${id}\n`).join(''));
  const tree = new Map<string, string>();
  let at = 0;
  for (const [, , path = ''] of files) {
    const start = contents.indexOf('\n', at) + 1;
    const size = Number(contents.toString('latin1', at, start).split(' ')[2]);
    at = Number.isNaN(size) ? start : start + size + 1;
    const bytes = contents.subarray(start, at - 1);
    if (size <= LARGEST_FILE && !bytes.includes(0)) tree.set(path, bytes.toString());
  }
  return tree;
}

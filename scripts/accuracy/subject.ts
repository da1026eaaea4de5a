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

export interface Answer {
  findings: Finding[];
  diff(): string;
}

export interface Replay {
  commits: { commit: string; verdict: string; findings: Finding[] }[];
}

/** A scratch clone of a repository, so that the original is only read. */
export interface Subject {
  name: string;
  folder: string;
  commit: string;
  readTree(): Tree;
  /** Gate's answer to each change of the head, under one rules file. */
  judge(changes: readonly Edits[], rules: object): Answer[];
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
    // One replay is several times as quick as a process for each change. Every other commit undoes the one before.
    judge(changes, rules) {
      if (changes.length === 0) return [];
      const tree = git(folder, ['rev-parse', `${commit}^{tree}`])
        .toString()
        .trim();
      const commits = changes.flatMap((edits, index) => [
        commitCommands(index === 0 ? [`from ${commit}`, ...editCommands(edits)] : editCommands(edits)),
        commitCommands([`M 040000 ${tree} ""`]),
      ]);
      git(folder, ['fast-import', '--quiet', '--force'], commits.join(''));
      writeFileSync(config, JSON.stringify(rules));
      const replay = gateJson(folder, ['replay', `${commit}..${TRIAL}`, '--config', config]) as Replay;
      return replay.commits
        .toReversed()
        .filter((_, index) => index % 2 === 0)
        .map(({ commit: trial, findings }) => ({
          findings,
          diff: () => git(folder, ['diff', '--no-ext-diff', '--unified=1', commit, trial]).toString(),
        }));
    },
    remove: () => rmSync(folder, { recursive: true, force: true }),
  };
}

function editCommands(edits: Edits): string[] {
  return [...edits].map(([path, text]) =>
    text === undefined
      ? `D ${JSON.stringify(path)}`
      : `M 100644 inline ${JSON.stringify(path)}\ndata ${Buffer.byteLength(text)}\n${text}`,
  );
}

function commitCommands(changes: readonly string[]): string {
  return [`commit ${TRIAL}`, 'committer Gate <> 0 +0000', 'data 0', ...changes, ''].join('\n');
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

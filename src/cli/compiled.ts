import { readFileSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { ignoringFailure, readSealed, writeSealed } from '../facts/sealed.js';

/** What the code was compiled from and for, and the size of each file's part. */
type Header = [version: string, parts: [name: string, size: number][]];

function versionOf(flags: number): string {
  return [GATE_BUNDLE, process.version, process.arch, flags].join();
}

/**
 * Asking git would take longer than compiling. What is kept there gets run, so the folder must be the user's own, and
 * it lies beside the cache, which the Action restores from elsewhere.
 */
export function findCodeFile(start: string): string | undefined {
  return ignoringFailure(() => {
    for (let folder = start; ; folder = dirname(folder)) {
      const path = join(folder, '.git');
      const stats = statSync(path, { throwIfNoEntry: false });
      if (stats) return isOwn(stats) ? codeFileIn(stats.isFile() ? linkedFrom(path) : path) : undefined;
      if (folder === dirname(folder)) return undefined;
    }
  });
}

function isOwn({ uid }: { uid: number }): boolean {
  return uid === (process.getuid?.() ?? uid);
}

/** In a linked worktree or a submodule, `.git` is a file that names the folder. */
function linkedFrom(file: string): string {
  return resolve(dirname(file), readFileSync(file, 'utf8').replace('gitdir:', '').trim());
}

function codeFileIn(gitFolder: string): string | undefined {
  return isOwn(statSync(join(gitFolder, 'HEAD'))) ? join(gitFolder, 'gate', 'code') : undefined;
}

export function readCode(file: string, flags: number): Map<string, Buffer> {
  const code = new Map<string, Buffer>();
  const body = readSealed(file);
  if (!body) return code;
  let at = body.indexOf('\n') + 1;
  const [version, parts] = JSON.parse(body.toString('utf8', 0, at)) as Header;
  if (version === versionOf(flags)) for (const [name, size] of parts) code.set(name, body.subarray(at, (at += size)));
  return code;
}

export function writeCode(file: string, flags: number, code: ReadonlyMap<string, Buffer>): void {
  const header: Header = [versionOf(flags), [...code].map(([name, { length }]) => [name, length])];
  ignoringFailure(() =>
    writeSealed(file, Buffer.concat([Buffer.from(`${JSON.stringify(header)}\n`), ...code.values()])),
  );
}

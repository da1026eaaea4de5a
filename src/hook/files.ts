import {
  chmodSync,
  lstatSync,
  mkdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import type { Stats } from 'node:fs';
import { dirname } from 'node:path';

/** A link that leads nowhere counts. */
export function isPresent(file: string): boolean {
  return linkStats(file) !== undefined;
}

export function isLink(file: string): boolean {
  return linkStats(file)?.isSymbolicLink() === true;
}

function linkStats(file: string): Stats | undefined {
  try {
    return lstatSync(file);
  } catch (error) {
    if (['ENOENT', 'ENOTDIR'].includes((error as NodeJS.ErrnoException).code ?? '')) return undefined;
    throw error;
  }
}

export function isExecutable(file: string): boolean {
  return process.platform === 'win32' || (statSync(file).mode & 0o100) !== 0;
}

/** One character for each byte, so that writing it back changes none. '' for a file that is not there. */
export function readBytes(file: string): string {
  return isPresent(file) && statSync(file, { throwIfNoEntry: false }) ? readFileSync(file, 'latin1') : '';
}

/** Replaces the file in one step, and keeps its mode. */
export function writeBytes(file: string, text: string): void {
  const isNew = !isPresent(file);
  const target = isNew ? file : realpathSync(file);
  const draft = `${target}.${process.pid}.draft`;
  mkdirSync(dirname(target), { recursive: true });
  try {
    writeFileSync(draft, text, { encoding: 'latin1', flag: 'wx' });
    chmodSync(draft, isNew ? 0o755 : statSync(target).mode);
    renameSync(draft, target);
  } finally {
    rmSync(draft, { force: true });
  }
}

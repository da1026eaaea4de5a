import { randomBytes } from 'node:crypto';
import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { crc32 } from 'node:zlib';

// A file of the cache: a line with a checksum, then the body. It is written whole and renamed, so no reader sees a part.

/** With its line end. A multiple of four, so that a body's typed arrays can be used where they lie. */
const SEAL_BYTES = 44;

/** A file of another version, or with another's bytes, counts as damaged. */
function sealOf(file: string, body: Buffer): string {
  const checksum = crc32(body, crc32(basename(file)));
  return `${`${GATE_BUILD} ${body.length.toString(16)} ${checksum.toString(16)}`.padEnd(SEAL_BYTES - 1)}\n`;
}

/** Undefined for a file that is gone, and for a damaged one, which is deleted. */
export function readSealed(file: string): Buffer | undefined {
  return ignoringFailure(() => {
    const bytes = readFileSync(file);
    const body = bytes.subarray(SEAL_BYTES);
    if (bytes.toString('latin1', 0, SEAL_BYTES) === sealOf(file, body)) return body;
    rmSync(file);
    return undefined;
  });
}

export function writeSealed(file: string, body: Buffer): void {
  const draft = `${file}.${randomBytes(4).toString('hex')}`;
  mkdirSync(dirname(file), { recursive: true });
  try {
    writeFileSync(draft, Buffer.concat([Buffer.from(sealOf(file, body)), body]));
    renameSync(draft, file);
  } catch (error) {
    rmSync(draft, { force: true });
    throw error;
  }
}

export function ignoringFailure<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    // A read-only, full or contested cache only makes the next run slower.
    return undefined;
  }
}

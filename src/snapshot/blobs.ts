import type { ChildProcessWithoutNullStreams } from 'node:child_process';
import { GateError, messageOf } from '../support/errors.js';
import { spawnGit, type GitPlace } from './git.js';
import { unreadable, type Content } from './types.js';

export const MAX_FILE_BYTES = 4 * 1024 * 1024;
export const TOO_LARGE = `it is larger than ${MAX_FILE_BYTES / 1024 / 1024} MB`;

export interface BlobReader {
  read(id: string): Promise<Content>;
  close(): void;
}

const HEADER = /^\S+ (?:missing|[a-z]+ (\d+))$/;
const NEWLINE = 10;

/**
 * Splits the output of `git cat-file --batch`, in chunks of any size, into one content per request. Throws on anything
 * else, since a content that was cut in the wrong place would be kept under its id.
 */
export function batchParser(emit: (content: Content) => void): (chunk: Buffer) => void {
  let header = '';
  let body: { bytes: Buffer; size: number; seen: number } | undefined;
  return (chunk) => {
    for (let at = 0; at < chunk.length;) {
      if (body) {
        const taken = Math.min(body.size + 1 - body.seen, chunk.length - at);
        if (body.seen < body.bytes.length) chunk.copy(body.bytes, body.seen, at, at + taken);
        at += taken;
        body.seen += taken;
        if (body.seen <= body.size) return;
        if (chunk[at - 1] !== NEWLINE) throw new Error('a file is not of the size that it gave');
        emit(body.size > MAX_FILE_BYTES ? { bytes: body.bytes, problem: TOO_LARGE } : { bytes: body.bytes });
        body = undefined;
        continue;
      }
      const end = chunk.indexOf('\n', at);
      header += chunk.toString('latin1', at, end < 0 ? chunk.length : end);
      if (end < 0) return;
      const size = sizeIn(header);
      if (size === undefined) emit(unreadable('its content is not in this clone'));
      else body = { bytes: Buffer.allocUnsafe(Math.min(size, MAX_FILE_BYTES)), size, seen: 0 };
      header = '';
      at = end + 1;
    }
  };
}

function sizeIn(header: string): number | undefined {
  const [matched, size] = HEADER.exec(header) ?? [];
  if (!matched) throw new Error(`it answered "${header.slice(0, 80)}"`);
  return size === undefined ? undefined : Number(size);
}

/** Reads blobs through one `git cat-file --batch`, which starts on the first request. */
export function openBlobReader(place: GitPlace): BlobReader {
  const waiting = new Map<number, { resolve: (content: Content) => void; reject: (error: Error) => void }>();
  let asked = 0;
  let answered = 0;
  let child: ChildProcessWithoutNullStreams | undefined;
  let failure: Error | undefined;

  function start(): ChildProcessWithoutNullStreams {
    const started = spawnGit(place, ['cat-file', '--batch']);
    let stderr = '';
    const fail = (reason: string): void => {
      failure ??= new GateError(`git stopped while reading files: ${reason}. Check the clone with \`git fsck\`.`);
      for (const request of waiting.values()) request.reject(failure);
    };
    const answer = (content: Content): void => {
      waiting.get(answered)?.resolve(content);
      waiting.delete(answered++);
    };
    const parse = batchParser(answer);
    started.stdout.on('data', (chunk: Buffer) => {
      try {
        if (!failure) parse(chunk);
      } catch (error) {
        fail(messageOf(error));
      }
    });
    started.stderr.on('data', (chunk: Buffer) => (stderr += chunk.toString()));
    started.on('error', (error) => fail(error.message));
    started.on('close', () => fail(stderr.trim() || 'it gave no reason'));
    return started;
  }

  return {
    read: (id) =>
      new Promise((resolve, reject) => {
        if (failure) return reject(failure);
        waiting.set(asked++, { resolve, reject });
        const { stdin } = (child ??= start());
        if (!stdin.writableCorked) {
          stdin.cork();
          process.nextTick(() => stdin.uncork());
        }
        stdin.write(`${id}\n`);
      }),
    close: () => child?.stdin.end(),
  };
}

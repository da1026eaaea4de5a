import { readFile } from 'node:fs/promises';
import { resolve } from 'node:path';

/** Reads a WebAssembly file of the bundle, given what importing it with `?location` yields. */
export async function readBundled(location: string): Promise<Uint8Array<ArrayBuffer>> {
  return readFile(resolve(import.meta.dirname, location));
}

export async function compileBundled(location: string): Promise<WebAssembly.Module> {
  return WebAssembly.compile(await readBundled(location));
}

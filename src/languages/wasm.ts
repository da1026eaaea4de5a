import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';

/** Reads a WebAssembly file of the bundle, given what importing it with `?location` yields. */
export function readBundled(location: string): Uint8Array<ArrayBuffer> {
  return readFileSync(resolve(import.meta.dirname, location));
}

export async function compileBundled(location: string): Promise<WebAssembly.Module> {
  return WebAssembly.compile(readBundled(location));
}

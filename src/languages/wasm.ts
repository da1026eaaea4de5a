import { readFile } from 'node:fs/promises';

/** Reads a WebAssembly file of the bundle, given what importing it with `?location` yields. */
export async function readBundled(location: string): Promise<Uint8Array<ArrayBuffer>> {
  return new Uint8Array(await readFile(new URL(location, import.meta.url)));
}

export async function compileBundled(location: string): Promise<WebAssembly.Module> {
  return WebAssembly.compile(await readBundled(location));
}

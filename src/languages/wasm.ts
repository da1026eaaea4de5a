import { readFile } from 'node:fs/promises';

/** Compiles a WebAssembly file of the bundle, given what importing it yields. */
export async function compileBundled(location: string): Promise<WebAssembly.Module> {
  return WebAssembly.compile(await readFile(new URL(location, import.meta.url)));
}

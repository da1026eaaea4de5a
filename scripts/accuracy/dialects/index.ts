import { readdirSync } from 'node:fs';
import type { Dialect } from '../dialect.js';

/** Each file here that exports `dialect` adds a language. */
export async function loadDialects(): Promise<Dialect[]> {
  const names = readdirSync(import.meta.dirname).filter((name) => name !== 'index.ts');
  const modules = await Promise.all(names.map((name) => import(`./${name}`) as Promise<{ dialect?: Dialect }>));
  return modules.flatMap(({ dialect }) => dialect ?? []);
}

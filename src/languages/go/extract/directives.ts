import type { Facts } from '../../../facts/types.js';
import type { Details } from '../details.js';

const GENERATED = /^\/\/ Code generated .* DO NOT EDIT\.$/m;
const USED_FROM_OUTSIDE =
  /^\/\/(?:export|go:linkname) +(\S+)(?: +(\S+))?|^\/\/go:wasmexport .*\n(?:\/\/.*\n)*func (\w+)/gm;
const LINK_TARGET = /^((?:.*\/)?[^./]+)\.(.+)$/;

/** Reads the comments that Go's tools take for instructions. `header` is the text before the package clause. */
export function readDirectives(text: string, header: string, facts: Facts, details: Details): void {
  details.tags = requiredTags(header);
  if (GENERATED.test(header)) facts.generated = true;
  if (/^\/\/go:generate /m.test(text)) details.generates = true;
  const published = new Set<string | undefined>();
  for (const [, name, target = '', exported] of text.matchAll(USED_FROM_OUTSIDE)) {
    published.add(name ?? exported);
    const [, specifier, linked] = LINK_TARGET.exec(target) ?? [];
    if (specifier && linked) details.linked.push({ specifier, name: linked.replace(/[(*)]/g, '') });
  }
  for (const symbol of facts.symbols) if (symbol.kind !== 'method' && published.has(symbol.name)) symbol.public = true;
}

function requiredTags(header: string): string[] {
  const constraint = /^\/\/go:build (.*)/m.exec(header)?.[1]?.replace(/\(.*\)/, '');
  const terms =
    constraint === undefined
      ? [...header.matchAll(/^\/\/ *\+build +(\S+) *$/gm)].flatMap(([, option = '']) => option.split(','))
      : constraint.includes('||')
        ? []
        : constraint.split('&&');
  return terms.map((term) => term.trim()).filter((term) => /^[\w.]+$/.test(term));
}

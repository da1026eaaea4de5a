import type { Facts } from '../../../facts/types.js';
import type { Details } from '../details.js';

const GENERATED = /^\/\/ Code generated .* DO NOT EDIT\.$/m;
const USED_FROM_OUTSIDE =
  /^\/\/(?:export|go:linkname) +(\S+)(?: +(\S+))?|^\/\/go:wasmexport .*\n(?:\/\/.*\n)*func (\w+)/gm;
const LINK_TARGET = /^((?:.*\/)?[^./]+)\.(.+)$/;

/** Reads the comments that Go's tools take for instructions. `header` is the text before the package clause. */
export function readDirectives(text: string, header: string, facts: Facts, details: Details): void {
  details.constraint = /^\/\/go:build[ \t]+(.*)/m.exec(header)?.[1] ?? olderConstraint(header);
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

/** In `// +build` lines a space means "or", and a comma or another line "and". */
function olderConstraint(header: string): string | undefined {
  const lines = [...header.matchAll(/^\/\/ *\+build +(.*\S)/gm)].map(([, options = '']) => {
    const expression = options.replace(/\s+/g, '||').replaceAll(',', '&&');
    return expression.includes('||') ? `(${expression})` : expression;
  });
  return lines.join('&&') || undefined;
}

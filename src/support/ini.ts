/** Sections of `key = value` or `key: value`. Lines that are indented deeper continue a value. */
export function parseIni(text: string): Map<string, Record<string, string>> {
  const sections = new Map<string, Record<string, string>>();
  let section: Record<string, string> = {};
  let open: { key: string; depth: number } | undefined;
  for (const line of text.split('\n').filter((row) => /^\s*[^#;\s]/.test(row))) {
    const depth = line.search(/\S/);
    const heading = /^\s*\[(.+)\]/.exec(line)?.[1];
    const [, key, value = ''] = /^([^=:]+)[=:](.*)$/.exec(line) ?? [];
    if (open && depth > open.depth) section[open.key] = `${section[open.key]}\n${line.trim()}`.trim();
    else if (heading !== undefined) {
      sections.set(heading, (section = {}));
      open = undefined;
    } else if (key !== undefined) {
      open = { key: key.trim().toLowerCase(), depth };
      section[open.key] = value.trim();
    }
  }
  return sections;
}

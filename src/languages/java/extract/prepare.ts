/** What the import of a module is rewritten to. */
export const MODULE_IMPORT = '$module';
/** What the dots in the name of a record pattern are rewritten to. */
export const PATTERN_DOT = '$dot$';

const PATTERNS = /\b(?:case|instanceof)\s+[\w.]+\s*\([\w\s.,()<>?[\]]{0,500}/g;
const RECORD_NAME = /(?<!\bnew\s+|[\w.])(?:\w+\.)+[A-Z]\w*(?=\s*\()/g;

/** The grammar lacks `import module`, qualified record patterns, and annotations before a parameter's `...`. */
export function prepare(text: string): string {
  return text
    .replace(/^([ \t]*import[ \t]+)module[ \t]+[\w.]+(?=[ \t]*;)/gm, (_, start: string) => start + MODULE_IMPORT)
    .replace(PATTERNS, (patterns) => patterns.replace(RECORD_NAME, (name) => name.split('.').join(PATTERN_DOT)))
    .replace(/(?:@[\w.]*\w[ \t]*){1,4}(?=\.\.\.)/g, '');
}

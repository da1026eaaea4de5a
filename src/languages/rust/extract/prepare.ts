/** Stable Rust that the grammar lacks, each with what it can read in its place. */
const REWRITES: readonly [RegExp, (found: string) => string][] = [
  [/\bunsafe(?=\s+extern\s*("[\w-]*"\s*)?\{)/g, blank],
  [/(?<=(?:^|[{;\]]|\bpub|\bpub\([\w: ]*\))[ \t]{0,40})(safe(?= +(fn|static) +\w)|unsafe(?= +static ))/gm, blank],
  // The default of a const parameter.
  [/(?<=[<,]\s{0,40}const \w+: \w+ )= [\w:-]+(?=\s*[,>])/g, blank],
  // A variable called `raw`, and macros called `try` and `str`.
  [/&raw\b(?!\s+(const|mut)\b)/g, () => ' raw'],
  [/(?<![\w#])try!/g, () => 'r#try!'],
  [/\bstr!(?=[[({])/g, () => 'st_!'],
  [/(?<=\bdyn )'\w+ \+/g, blank],
  [/\bwhere\s+\(\):/g, (found) => found.replace('()', 'u8')],
];

function blank(found: string): string {
  return ' '.repeat(found.length);
}

export function prepare(text: string): string {
  return REWRITES.reduce((rewritten, [pattern, rewrite]) => rewritten.replace(pattern, rewrite), text);
}

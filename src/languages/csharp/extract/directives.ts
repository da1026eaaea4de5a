/** Starts each line of a branch that cannot stand beside the one that was kept. */
export const SET_ASIDE = '//#aside ';

const NOT_CODE =
  /^[ \t\uFEFF]*#.*|\/\/.*|\/\*[^]*?(?:\*\/|$(?![^]))|("{3,})[^]*?\1|@\$?"(?:[^"]|"")*"|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.[^'\n]*)'/gm;
const DIRECTIVE = /^\s*#\s*(\w*)([^/]*)/;

/** Lines are counted from 0, and `end` is the line of the directive that ends the branch. */
interface Branch {
  condition: string;
  start: number;
  end: number;
}

/** Blanks comments and fills literals with `0`, keeping every offset. Directives stay. */
export function codeOf(text: string): string {
  return text.replace(NOT_CODE, (found) =>
    /^\s*#/.test(found) ? found : found.replace(/[^\n]/g, found.startsWith('/') ? ' ' : '0'),
  );
}

/**
 * Removes the preprocessor's lines, which the grammar accepts in few places. The branches of an `#if` all stay where
 * they can follow each other, as whole statements, members or list items can. Elsewhere all but one become comments.
 */
export function flattenDirectives(text: string): string {
  if (!/^[ \t\uFEFF]*#/m.test(text)) return text;
  const lines = text.split('\n');
  const code = codeOf(text).split('\n');
  const directives = code.map((line) => DIRECTIVE.exec(line));
  const replace = (line: number, by: string): void => {
    lines[line] = by;
    code[line] = '';
  };
  directives.forEach((directive, line) => directive && replace(line, ''));
  const eachLine = ({ start, end }: Branch, rewrite: (line: string) => string): void => {
    for (let line = start; line < end; line++) replace(line, rewrite(lines[line] ?? ''));
  };
  for (const group of groupsOf(directives, code)) {
    for (const branch of group) if (branch.condition === 'false') eachLine(branch, () => '');
    const written = group.filter((branch) => textOf(branch, code) !== '');
    if (written.length < 2 || canFollowEachOther(written, code)) continue;
    const kept = branchToKeep(written, code);
    for (const branch of written.filter((other) => other !== kept)) {
      eachLine(branch, (line) => (line.startsWith(SET_ASIDE) ? line : SET_ASIDE + line));
    }
  }
  return lines.join('\n');
}

/** The branches of each `#if`, inner ones first. An `#if !A` right after an `#if A` is its `#else`. */
function groupsOf(directives: readonly (RegExpExecArray | null)[], code: readonly string[]): Branch[][] {
  const closed: Branch[][] = [];
  const open: Branch[][] = [];
  directives.forEach((directive, line) => {
    const [, keyword = '', rest = ''] = directive ?? [];
    const branch = { condition: rest.replace(/[\s()]/g, ''), start: line + 1, end: line + 1 };
    if (keyword === 'if') {
      const last = closed.at(-1)?.at(-1);
      const isOpposite =
        last && (`!${last.condition}` === branch.condition || last.condition === `!${branch.condition}`);
      const isElse = isOpposite && directives.slice(last.end + 1, line).every((between) => !between);
      const continued = isElse && textOf({ ...last, start: last.end, end: line }, code) === '' && closed.pop();
      open.push([...(continued || []), branch]);
    }
    const group = open.at(-1);
    const current = group?.at(-1);
    if (!group || !current || !/^(elif|else|endif)$/.test(keyword)) return;
    current.end = line;
    if (keyword === 'endif') closed.push(...open.splice(-1));
    else group.push(branch);
  });
  return closed;
}

function textOf({ start, end }: Branch, code: readonly string[]): string {
  return code.slice(start, end).join('\n').trim();
}

function nearestCode(code: readonly string[], from: number, step: 1 | -1): string {
  let line = from;
  while (code[line]?.trim() === '') line += step;
  return code[line]?.trim() ?? '';
}

/** If they disagree on how many braces they open, only one can compile: most likely the `#else`, which needs no symbol. */
function branchToKeep(branches: readonly Branch[], code: readonly string[]): Branch | undefined {
  const opened = branches
    .map((branch) => textOf(branch, code))
    .map((text) => text.split('{').length - text.split('}').length);
  return branches.at(new Set(opened).size > 1 ? -1 : 0);
}

function isBalanced(text: string): boolean {
  let depth = 0;
  for (const [bracket] of text.matchAll(/[()[\]{}]/g)) {
    depth += '([{'.includes(bracket) ? 1 : -1;
    if (depth < 0) return false;
  }
  return depth === 0;
}

function canFollowEachOther(branches: readonly Branch[], code: readonly string[]): boolean {
  const texts = branches.map((branch) => textOf(branch, code));
  if (!texts.every(isBalanced)) return false;
  const before = nearestCode(code, (branches[0]?.start ?? 0) - 1, -1);
  const after = nearestCode(code, branches.at(-1)?.end ?? 0, 1);
  if (/[,([{]$/.test(before) && texts.every((text) => text.endsWith(',') && !text.includes(';'))) return true;
  // After whole statements or members, only an expression goes on with one of these.
  if (!/(^|[;{}\]])$/.test(before) || /^[,;).]/.test(after)) return false;
  return texts.every(
    (text) => /[;}]$|^\[[^]*\]$/.test(text) && !/^(else\b|finally\b|namespace\b[^{]*;|[=.,;?:])/.test(text),
  );
}

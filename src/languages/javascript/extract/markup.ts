/** A stretch of a file. */
export interface Region {
  text: string;
  offset: number;
}

export interface Block extends Region {
  attributes: string;
}

export interface Markup {
  scripts: Block[];
  styles: Block[];
  comments: Region[];
  /** The file with the above made blank, so that offsets still hold. */
  rest: string;
}

const OPENING = /<!--|<(script|style)(?=[\s>])((?:"[^"]*"|'[^']*'|[^<>"']){0,2000})>/gi;

export function blank(text: string): string {
  return text.replace(/[^\n]+/g, (row) => ' '.repeat(row.length));
}

export function splitMarkup(text: string): Markup {
  const markup: Markup = { scripts: [], styles: [], comments: [], rest: '' };
  const lowered = text.replace(/<\/(script|style)/gi, (tag) => tag.toLowerCase());
  const opening = new RegExp(OPENING);
  for (let match; (match = opening.exec(text));) {
    const [, tag, attributes = ''] = match;
    const offset = opening.lastIndex;
    const closing = attributes.endsWith('/') ? offset : lowered.indexOf(tag ? `</${tag.toLowerCase()}` : '-->', offset);
    const end = closing < 0 ? text.length : closing;
    const block = { text: text.slice(offset, end), offset, attributes };
    (tag ? (tag.toLowerCase() === 'script' ? markup.scripts : markup.styles) : markup.comments).push(block);
    markup.rest += text.slice(markup.rest.length, offset) + blank(block.text);
    opening.lastIndex = end;
  }
  markup.rest += text.slice(markup.rest.length);
  return markup;
}

export function attributeOf({ attributes }: Block, name: string): string | undefined {
  const match = new RegExp(`(?:^|\\s)${name}\\s*=\\s*(?:"([^"]*)"|'([^']*)'|([^\\s"'{]+))`, 'i').exec(attributes);
  return match ? (match[1] ?? match[2] ?? match[3]) : undefined;
}

/** What stands between outermost braces. */
export function bracedRegions(text: string): Region[] {
  const regions: Region[] = [];
  let depth = 0;
  let start = 0;
  for (const { 0: token, index } of text.matchAll(/(["'])[{}]\1|[{}]/g)) {
    if (token === '{' && depth++ === 0) start = index + 1;
    else if (token === '}' && depth > 0 && --depth === 0)
      regions.push({ text: text.slice(start, index), offset: start });
  }
  return depth > 0 ? [...regions, { text: text.slice(start), offset: start }] : regions;
}

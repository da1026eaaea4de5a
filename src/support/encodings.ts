// Patterns here match bytes, each given as the Latin-1 character of its value.

const BYTE_ORDER_MARKS = [
  [/^\xff\xfe\0\0/, 'utf-32le'],
  [/^\0\0\xfe\xff/, 'utf-32be'],
  [/^\xff\xfe|^(?:[\t-~]\0){4}/, 'utf-16le'],
  [/^\xfe\xff|^(?:\0[\t-~]){4}/, 'utf-16be'],
] as const;
const UTF8_CHARACTER = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g;
const UTF8_CHARACTER_OR_STRAY = new RegExp(`(?:${UTF8_CHARACTER.source})|([\\x80-\\xff])`, 'g');
const HIGH_BYTES = /[\x80-\xff]/g;

/** What everyday text looks like in each encoding, beyond ASCII. Of two that explain as much, the earlier is taken. */
const USUAL_TEXT = Object.entries({
  'utf-8': UTF8_CHARACTER,
  // A symbol before \" is more likely half of a character that ends a string.
  'windows-1252':
    /(?<![\x80-\xff])(?:[\xc0-\xff]|[\x80\x85\x8a\x8c\x8e\x91-\x97\x99\x9a\x9c\x9e\xa0-\xbf](?!\\"|(?<=[\xa3\xb3\xb9\xbf])[a-z]))(?![\x80-\xff])|(?<=[A-Za-z])[\xc0-\xff]{2}(?![\x80-\xff])|(?<![\x80-\xff])[\xc0-\xff]{2}(?=[a-z])/g,
  'windows-1250':
    /(?<=[A-Za-z])[\x8a-\x8f\x9a-\x9f\xa3\xa5\xaf\xb3\xb9\xbe-\xff]{1,4}(?![\x80-\xff])|(?<![\x80-\xff])[\x8a-\x8f\x9a-\x9f\xa3\xa5\xaf\xb3\xb9\xbe-\xff]{1,4}(?=[a-z])/g,
  'windows-1251': /[\xc0-\xdf][\xb8\xe0-\xff]{2,}|[\xb8\xe0-\xff]{3,}|(?<![\x80-\xff])[\xc0-\xff]{1,2}(?=[ \n])/g,
  shift_jis: /[\x81-\x83\x88-\x98][\x40-\xfc]/g,
  'euc-kr': /[\xa1\xb0-\xc8][\xa1-\xfe]/g,
  gbk: /[\xa1\xa3\xb0-\xd7][\xa1-\xfe]/g,
  'euc-jp': /[\xa1\xa4\xa5\xb0-\xcf][\xa1-\xfe]/g,
  big5: /[\xa1\xa4-\xc6][\x40-\x7e\xa1-\xfe]/g,
});
const GUESSED_FROM = 200_000;

/** Python's and Emacs's coding line, or XML's declaration. */
const DECLARATION = /^(?:[^\r\n]*\r?\n?)?[ \t]*(?:#|\/[/*]|<\?xml)[^\r\n]*?coding[:=][ \t]*["']?([\w.-]+)/;
const DECLARED_WITHIN = 500;
/** Names that Python and Windows use, and the Encoding Standard does not. */
const OTHER_NAMES = new Map(
  Object.entries({ cp932: 'shift_jis', cp936: 'gbk', cp949: 'euc-kr', cp950: 'big5', cp874: 'windows-874' }),
);

/** Undefined when the bytes are not valid in the encoding, or no encoding has that name. */
function decodeAs(encoding: string, bytes: Uint8Array): string | undefined {
  try {
    const decoder = new TextDecoder(encoding, { fatal: true });
    // Outside a stream, some versions of Node take Windows-1252 for Latin-1.
    return encoding === 'utf-8' ? decoder.decode(bytes) : decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return undefined;
  }
}

/** Undefined for bytes that are text in no encoding. */
function decodeBytes(given: Uint8Array): string | undefined {
  const bytes = Buffer.from(given.buffer, given.byteOffset, given.length);
  const start = bytes.toString('latin1', 0, 8);
  const wide = BYTE_ORDER_MARKS.find(([mark]) => mark.test(start))?.[1];
  if (wide) return wide.startsWith('utf-32') ? decodeUtf32(bytes, wide) : new TextDecoder(wide).decode(bytes);
  return decodeAs('utf-8', bytes) ?? (bytes.includes(0) ? undefined : decodeLegacy(bytes));
}

function decodeUtf32(bytes: Buffer, encoding: string): string {
  let text = '';
  for (let at = 4; at + 4 <= bytes.length; at += 4) {
    const code = encoding === 'utf-32le' ? bytes.readUInt32LE(at) : bytes.readUInt32BE(at);
    text += String.fromCodePoint(code > 0x10ffff ? 0xfffd : code);
  }
  return text;
}

function decodeLegacy(bytes: Buffer): string {
  const raw = bytes.toString('latin1');
  const guesses = raw.startsWith('\xef\xbb\xbf') ? [] : [...declaredIn(raw), ...likeliestFor(raw)];
  for (const encoding of guesses) {
    if (encoding === 'utf-8') break;
    const text = decodeAs(encoding, bytes);
    if (text !== undefined) return text;
  }
  const western = new TextDecoder('windows-1252');
  return withStrays(raw, (byte) => western.decode(Uint8Array.of(byte), { stream: true }));
}

function declaredIn(raw: string): string[] {
  const name = DECLARATION.exec(raw.slice(0, DECLARED_WITHIN))?.[1]?.toLowerCase();
  // Whatever it says, a file that can be read this far is not UTF-16, and is known not to be plain UTF-8.
  if (name === undefined || /^(utf|ucs|unicode)/.test(name)) return [];
  return [OTHER_NAMES.get(name) ?? name.replaceAll('_', '-').replace(/^latin-/, 'latin')];
}

function likeliestFor(raw: string): string[] {
  const first = Math.max(0, raw.search(HIGH_BYTES) - 1);
  const sample = raw.slice(first, first + GUESSED_FROM);
  const unexplained = (usual: RegExp): number => sample.replace(usual, '').match(HIGH_BYTES)?.length ?? 0;
  return USUAL_TEXT.map(([encoding, usual]) => ({ encoding, misfits: unexplained(usual) }))
    .sort((a, b) => a.misfits - b.misfits)
    .map(({ encoding }) => encoding);
}

/** Decodes UTF-8, and spells each byte that is no part of it. */
function withStrays(raw: string, spell: (byte: number) => string): string {
  const mended = raw.replace(UTF8_CHARACTER_OR_STRAY, (whole, stray?: string) =>
    stray === undefined ? whole : Buffer.from(spell(stray.charCodeAt(0))).toString('latin1'),
  );
  return Buffer.from(mended, 'latin1').toString();
}

/** File names may hold any bytes. One that is not UTF-8 becomes U+FFFD and its value, so that two names stay two. */
export function decodeNames(bytes: Buffer): string {
  const text = bytes.toString();
  if (!text.includes('\uFFFD')) return text;
  const spell = (byte: number): string => `\uFFFD${byte.toString(16)}`;
  return bytes.toString('latin1').replace(UTF8_CHARACTER_OR_STRAY, (whole) => {
    const own = Buffer.from(whole, 'latin1');
    return own.toString().includes('\uFFFD') ? [...own].map(spell).join('') : own.toString();
  });
}

/** The bytes that `decodeNames` was given. */
export function encodeName(name: string): Buffer {
  const parts = name.split(/\uFFFD([\da-f]{2})/);
  return Buffer.concat(parts.map((part, index) => Buffer.from(part, index % 2 === 0 ? 'utf8' : 'hex')));
}

/** Text of a file as people save it, with `\n` for every line end. Undefined for binary data. */
export function decodeText(bytes: Uint8Array): string | undefined {
  let text = decodeBytes(bytes);
  if (text === undefined) return undefined;
  const start = text.slice(0, 8000);
  // Source may hold a literal NUL in a string; binary data holds many.
  if (start.includes('\0') && start.split('\0').length > 1 + start.length / 50) return undefined;
  while (text.startsWith('\uFEFF')) text = text.slice(1);
  // DOS ended a file with Ctrl-Z, and Java and C# still allow it.
  if (text.endsWith('\x1a')) text = text.slice(0, -1);
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
}

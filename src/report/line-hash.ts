const WINDOW = 100;
const END_OF_FILE = 65535;

/** Gives GitHub's `primaryLocationLineHash` of a line: a hash of the 100 characters from its start, blanks aside. */
export function lineHasher(bytes: Uint8Array): (line: number) => string {
  const decoded = new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes);
  const text = decoded.replace(/\r\n?/g, '\n').replace(/[ \t]/g, '') + String.fromCharCode(END_OF_FILE);
  const starts = [0, ...[...text.matchAll(/\n/g)].map(({ index }) => index + 1)];
  const windows = starts.map((start) => text.slice(start, start + WINDOW));
  return (line) => {
    const window = windows[line - 1] ?? '';
    let hash = 0n;
    for (let index = 0; index < WINDOW; index++)
      hash = BigInt.asUintN(64, hash * 37n + BigInt(window.charCodeAt(index) || 0));
    const occurrence = windows.slice(0, line).filter((earlier) => earlier === window).length;
    return `${hash.toString(16)}:${Math.max(1, occurrence)}`;
  };
}

import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { brotliDecompressSync } from 'node:zlib';
import { chromium } from 'playwright-core';

const PACKED = join(import.meta.dirname, 'node_modules/@sparticuz/chromium/bin');
const UNPACKED = join(PACKED, 'unpacked');
const FLAGS = ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update'];

/** Starts the Chromium that came in an npm package, which is for Linux on x64. Elsewhere, starts an installed one. */
export function launchBrowser() {
  if (process.platform !== 'linux' || process.arch !== 'x64') {
    const executablePath = process.env.CHROME_PATH;
    return chromium.launch({ args: FLAGS, ...(executablePath ? { executablePath } : { channel: 'chrome' }) });
  }
  if (!existsSync(UNPACKED)) unpack();
  const fonts = { FONTCONFIG_FILE: join(UNPACKED, 'fonts.conf'), XDG_CACHE_HOME: UNPACKED };
  const env = { ...process.env, ...fonts, LD_LIBRARY_PATH: join(UNPACKED, 'lib') };
  return chromium.launch({ args: FLAGS, executablePath: join(UNPACKED, 'chromium'), env });
}

/** The package's own unpacking leaves out the libraries and fonts of a bare machine unless it runs on AWS Lambda. */
function unpack() {
  const folder = mkdtempSync(`${UNPACKED}-`);
  const inflated = (name) => brotliDecompressSync(readFileSync(join(PACKED, `${name}.br`)));
  writeFileSync(join(folder, 'chromium'), inflated('chromium'), { mode: 0o755 });
  for (const name of ['al2023', 'swiftshader', 'fonts']) {
    execFileSync('tar', ['-x', '--no-same-owner', '-C', folder], { input: inflated(`${name}.tar`) });
  }
  const fonts = '<dir prefix="relative">fonts</dir><cachedir prefix="xdg">font-cache</cachedir>';
  writeFileSync(join(folder, 'fonts.conf'), `<fontconfig>${fonts}</fontconfig>`);
  renameSync(folder, UNPACKED);
}

import { execFileSync, execSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const IS_WINDOWS = process.platform === 'win32';
const NODE_FOLDER = join(import.meta.dirname, '.node24');
const PATH = [...(process.env.PATH ?? '').split(delimiter), 'C:/Program Files/Graphviz/bin'];

const run = (program, ...args) => execFileSync(program, args, { stdio: ['ignore', 'ignore', 'inherit'] });
const onPath = (name) => PATH.map((folder) => join(folder, IS_WINDOWS ? `${name}.exe` : name)).find(existsSync);

/** Each is undefined while the machine lacks the program. */
export const chromiumPath = () =>
  process.env.CHROME_PATH ??
  onPath('chromium') ??
  onPath('google-chrome') ??
  [
    '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
    'C:/Program Files/Google/Chrome/Application/chrome.exe',
  ].find(existsSync);

export const dotPath = () => onPath('dot');

/** Node 24 is what a runner starts the Action with. */
export const node24 = () =>
  process.versions.node.startsWith('24.')
    ? process.execPath
    : ['bin/node', 'node.exe', 'node_modules/node/bin/node', 'node_modules/node/bin/node.exe']
        .map((binary) => join(NODE_FOLDER, binary))
        .find(existsSync);

export function installPrograms() {
  if (!node24()) installNode24();
  if (chromiumPath() && dotPath()) return;
  if (onPath('apt-get')) {
    const sudo = process.getuid() === 0 ? [] : ['sudo'];
    const packages = [!chromiumPath() && ['chromium', 'fonts-dejavu-core'], !dotPath() && 'graphviz'];
    run(...sudo, 'apt-get', 'update');
    run(...sudo, 'apt-get', 'install', '--yes', '--no-install-recommends', ...packages.filter(Boolean).flat());
  } else if (onPath('brew')) {
    if (!chromiumPath()) run('brew', 'install', '--cask', 'google-chrome');
    if (!dotPath()) run('brew', 'install', 'graphviz');
  } else if (onPath('choco')) {
    run('choco', 'install', '--yes', ...[!chromiumPath() && 'googlechrome', !dotPath() && 'graphviz'].filter(Boolean));
  } else {
    throw new Error('The tests need Graphviz and Chromium on the PATH. CHROME_PATH may name the browser instead.');
  }
}

function installNode24() {
  if (onPath('micromamba')) {
    run(
      'micromamba',
      'create',
      '--yes',
      '--prefix',
      NODE_FOLDER,
      '--override-channels',
      '-c',
      'conda-forge',
      'nodejs=24',
    );
  } else {
    execSync('npm install --no-save --no-audit --no-fund --prefix .node24 node@24', { cwd: import.meta.dirname });
  }
}

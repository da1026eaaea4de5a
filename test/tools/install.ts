import { execSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { installPrograms } from './programs.js';

/** Vitest's global setup: installs missing programs, and this folder's packages once for each lock file. */
export default function install() {
  installPrograms();
  const lock = readFileSync(join(import.meta.dirname, 'package-lock.json'), 'utf8');
  const installed = join(import.meta.dirname, 'node_modules', '.installed-lock');
  if (existsSync(installed) && readFileSync(installed, 'utf8') === lock) return;
  execSync('npm ci --include=optional --no-audit --no-fund', { cwd: import.meta.dirname, stdio: 'inherit' });
  writeFileSync(installed, lock);
}

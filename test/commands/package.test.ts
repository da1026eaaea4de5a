import { execSync, spawnSync } from 'node:child_process';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { cleanEnv, createRepository, temporaryFolder } from '../support/repository.js';
import { CYCLIC_B, repositoryWith, SOUND, tryCommit } from './support.js';

const { files } = JSON.parse(readFileSync('package.json', 'utf8'));

/** Through a shell, since on Windows npm is a batch file. The settings of an outer `npm test` stay out. */
function npm(folder, command) {
  const env = Object.fromEntries(Object.entries(cleanEnv).filter(([name]) => !/^npm_/i.test(name)));
  const options = `--offline --no-audit --no-fund --no-update-notifier --cache "${temporaryFolder()}"`;
  return execSync(`npm ${command} ${options}`, { cwd: folder, env, encoding: 'utf8', stdio: 'pipe' }).trim();
}

const SOURCES = {
  'a tarball'() {
    const folder = temporaryFolder();
    return join(folder, npm('.', `pack --silent --pack-destination "${folder}"`));
  },
  'a git URL'() {
    const published = createRepository();
    for (const path of [...files, 'package.json', 'package-lock.json', '.npmrc', '.gitattributes']) {
      cpSync(path, join(published.folder, path), { recursive: true });
    }
    published.commit({});
    return `git+${pathToFileURL(published.folder)}`;
  },
};

test.each(Object.keys(SOURCES))(
  'installed from %s, locally and globally, gate judges and guards a repository',
  (kind) => {
    const source = SOURCES[kind]();
    const prefix = temporaryFolder();
    const project = repositoryWith({
      ...SOUND,
      'package.json': '{ "private": true }\n',
      '.gitignore': 'node_modules\n',
    });
    npm(prefix, `install --global --prefix "${prefix}" "${source}"`);
    npm(project.folder, `install --save-dev "${source}"`);
    project.write({ 'b.ts': CYCLIC_B });

    const global = join(prefix, process.platform === 'win32' ? '' : 'bin', 'gate');
    const local = join(project.folder, 'node_modules', '.bin', 'gate');
    const start = (command, args) =>
      spawnSync(`"${command}" ${args}`, { cwd: project.folder, env: cleanEnv, encoding: 'utf8', shell: true });
    for (const command of [global, local]) {
      expect(start(command, 'check')).toMatchObject({ status: 1, stdout: expect.stringContaining('fail cycle') });
    }

    // A teammate's clone has the committed hook and the project's copy, and nothing in its git config.
    expect(start(global, 'hook install').status).toBe(0);
    project.git('config', '--remove-section', 'gate');
    expect(tryCommit(project, '-a')).toEqual({ status: 1, output: expect.stringContaining('fail cycle') });
  },
  180_000,
);

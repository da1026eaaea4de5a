import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';

/** An environment that no git setting, hook or CI run of this machine leaks into. */
export const cleanEnv = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(GIT_|GITHUB_|RUNNER_|INPUT_|ACTIONS_|NO_COLOR|FORCE_COLOR)/.test(name),
    ),
  ),
  GIT_CONFIG_NOSYSTEM: '1',
  GIT_CONFIG_GLOBAL: join(tmpdir(), 'gate-tests-have-no-git-config'),
  GIT_AUTHOR_NAME: 'test',
  GIT_AUTHOR_EMAIL: 'test@example.com',
  GIT_COMMITTER_NAME: 'test',
  GIT_COMMITTER_EMAIL: 'test@example.com',
};

/** A folder that is removed when the current test ends. */
export function temporaryFolder() {
  const folder = realpathSync.native(mkdtempSync(join(tmpdir(), 'gate-test-')));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  return folder;
}

/** Helpers for the repository in a folder. In `files`, null removes a path. */
export function repositoryAt(folder) {
  const git = (...args) =>
    execFileSync('git', args, { cwd: folder, env: cleanEnv, encoding: 'utf8', stdio: 'pipe' }).trim();
  const write = (files) => {
    for (const [path, content] of Object.entries(files)) {
      const file = join(folder, path);
      mkdirSync(dirname(file), { recursive: true });
      if (content === null) rmSync(file, { recursive: true });
      else writeFileSync(file, content);
    }
  };
  const commit = (files, message = 'change') => {
    write(files);
    git('add', '--all');
    git('commit', '--quiet', '--allow-empty', '--message', message);
    return git('rev-parse', 'HEAD');
  };
  return { folder, git, write, commit };
}

export function createRepository(...initOptions) {
  const repository = repositoryAt(temporaryFolder());
  repository.git('init', '--quiet', '--template=', '--initial-branch=main', ...initOptions);
  return repository;
}

/** Commits whole trees to `main` with one git process and no work tree. `{ link }` makes a symlink, `{ submodule }` one of those. */
export function importTrees({ folder }, trees) {
  const data = (content) => [`data ${Buffer.byteLength(content)}\n`, content, '\n'];
  const stream = trees.flatMap((tree) => [
    'commit refs/heads/main\ncommitter test <test@example.com> 0 +0000\ndata 0\ndeleteall\n',
    ...Object.entries(tree).flatMap(([path, content]) => {
      const quoted = `"${path.replace(/["\\]/g, '\\$&').replaceAll('\n', '\\n')}"`;
      if (content.submodule) return `M 160000 ${content.submodule} ${quoted}\n`;
      const isLink = typeof content.link === 'string';
      return [`M ${isLink ? '120000' : '100644'} inline ${quoted}\n`, ...data(isLink ? content.link : content)];
    }),
  ]);
  const input = Buffer.concat(stream.map((part) => Buffer.from(part)));
  execFileSync('git', ['fast-import', '--quiet'], { cwd: folder, env: cleanEnv, input });
}

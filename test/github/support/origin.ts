import { appendFileSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { git } from './process.js';

/** The repository on the server. */
export async function createOrigin(folder) {
  mkdirSync(folder, { recursive: true });
  const inOrigin = (...args) => git(folder, args);
  await inOrigin('init', '--quiet', '--bare', '--template=', '--initial-branch=main');
  appendFileSync(join(folder, 'config'), '[uploadpack]\nallowFilter = true\nallowAnySHA1InWant = true\n');
  // On Windows too, a commit may hold paths that Windows cannot.
  appendFileSync(join(folder, 'config'), '[core]\nprotectNTFS = false\n');
  const tips = new Map();
  let clock = 1_700_000_000;

  /** Commits to a branch, after `padding` empty commits. In `files`, null removes a path. */
  async function commit(branch, files, { from = tips.get(branch), merging, padding = 0 } = {}) {
    const header = () =>
      `commit refs/heads/${branch}\nmark :1\ncommitter test <test@example.com> ${clock++} +0000\ndata 0\n`;
    const edits = Object.entries(files).map(([path, content]) =>
      content === null
        ? `D ${JSON.stringify(path)}\n`
        : `M 100644 inline ${JSON.stringify(path)}\ndata ${Buffer.byteLength(content)}\n${content}\n`,
    );
    const stream = [
      `reset refs/heads/${branch}\n${from ? `from ${from}\n` : ''}`,
      ...Array.from({ length: padding }, header),
      header(),
      merging ? `merge ${merging}\n` : '',
      ...edits,
      '\nget-mark :1\n',
    ];
    tips.set(branch, await git(folder, ['fast-import', '--quiet', '--force'], stream.join('')));
    return tips.get(branch);
  }

  /** Makes the two refs that GitHub keeps for a pull request, and gives the merge commit. */
  async function mergeForTest(number, base, head) {
    const tree = await inOrigin('merge-tree', '--write-tree', base, head);
    const merge = await inOrigin('commit-tree', tree, '-p', base, '-p', head, '-m', 'Merge');
    const updates = `update refs/pull/${number}/merge ${merge}\nupdate refs/pull/${number}/head ${head}\n`;
    await git(folder, ['update-ref', '--stdin'], updates);
    return merge;
  }

  return { git: inOrigin, commit, mergeForTest, tip: (branch) => tips.get(branch) };
}

import { appendFileSync, mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { basicAuthorization } from './git-server.js';
import { git } from './process.js';
import { REPOSITORY } from './stand-in.js';

export const CREDENTIALS_FILE = 'git-credentials.config';

/** Makes a job's folders, and a checkout with the commands of actions/checkout. The options are its inputs. */
export async function checkOut(github, event, options = {}) {
  const { ref = event.ref, sha = event.sha, depth = 1, sparse, path = '.', persistCredentials = true } = options;
  const { filter = sparse && 'blob:none' } = options;
  const home = mkdtempSync(join(github.root, 'job-'));
  const [workspace, temp] = [join(home, 'workspace'), join(home, 'temp')];
  const folder = join(workspace, path);
  for (const made of [folder, temp]) mkdirSync(made, { recursive: true });
  const inCheckout = (...args) => git(folder, args);

  await inCheckout('init', '--quiet', '--template=');
  const credentials = join(temp, CREDENTIALS_FILE);
  writeFileSync(
    credentials,
    `[http "${github.url}/"]\nextraheader = AUTHORIZATION: ${basicAuthorization(github.token)}\n`,
  );
  const slashed = (file) => file.replaceAll('\\', '/');
  appendFileSync(
    join(folder, '.git/config'),
    `[remote "origin"]\nurl = ${github.url}/${REPOSITORY}\nfetch = +refs/heads/*:refs/remotes/origin/*\n[gc]\nauto = 0\n` +
      `[includeIf "gitdir:${slashed(folder)}/.git"]\npath = "${slashed(credentials)}"\n`,
  );

  const branch = /^refs\/heads\/(.*)/.exec(ref)?.[1];
  const local = branch ? `refs/remotes/origin/${branch}` : ref.replace('refs/pull/', 'refs/remotes/pull/');
  const refspecs = [
    ...(depth === 0 ? ['+refs/heads/*:refs/remotes/origin/*', '+refs/tags/*:refs/tags/*'] : []),
    ...(depth === 0 && branch ? [] : [local ? `+${sha}:${local}` : sha]),
  ];
  const limits = [...(filter ? [`--filter=${filter}`] : []), ...(depth ? [`--depth=${depth}`] : [])];
  await inCheckout(
    '-c',
    'protocol.version=2',
    'fetch',
    '--no-tags',
    '--prune',
    '--no-recurse-submodules',
    ...limits,
    'origin',
    ...refspecs,
  );
  if (sparse) await inCheckout('sparse-checkout', 'set', sparse);
  await inCheckout('checkout', '--force', ...(branch ? ['-B', branch, local] : [local || sha]));
  if (!persistCredentials) writeFileSync(credentials, '');
  return { workspace, temp, folder, git: inCheckout };
}

import { resolve } from 'node:path';
import { GateError } from '../support/errors.js';
import { openBlobReader, type BlobReader } from './blobs.js';
import { tryGit, type Environment, type GitPlace } from './git.js';

/** `folder` is the root of the work tree, or the git directory of a bare repository. */
export interface Repository extends GitPlace {
  /** The git directory that all linked worktrees share. */
  commonFolder: string;
  hasWorkTree: boolean;
  /** The commit of `HEAD` when the repository was opened. */
  openedAt: string | undefined;
  /** A merge was waiting for its commit then. */
  wasMerging: boolean;
  hashAlgorithm: string;
  blobs: BlobReader;
}

const COMMIT_ID = /^[0-9a-f]{40,64}$/;
const PATH_VARIABLES = ['GIT_DIR', 'GIT_WORK_TREE'];

/** Opens the repository that holds a folder for the length of `use`. */
export async function withRepository<T>(place: GitPlace, use: (repository: Repository) => Promise<T>): Promise<T> {
  const repository = await openRepository(place);
  try {
    return await use(repository);
  } finally {
    repository.blobs.close();
  }
}

async function openRepository(place: GitPlace): Promise<Repository> {
  const query = ['--is-inside-work-tree', '--show-object-format', '--git-common-dir', '--show-cdup'];
  // Starting git costs more than any of these answers.
  const commits = ['--revs-only', 'HEAD^{commit}', 'MERGE_HEAD^{commit}'];
  const { status, stdout, stderr } = await tryGit(place, ['rev-parse', ...query, ...commits]);
  if (status !== 0) {
    throw new GateError(
      stderr.includes('not a git repository')
        ? `${place.folder} is not a git repository. Run gate inside one, or create one with \`git init\`.`
        : `git cannot open the repository at ${place.folder}: ${stderr}`,
    );
  }
  const [inWorkTree, hashAlgorithm = 'sha1', ...rest] = stdout.split('\n').slice(0, -1);
  const lastFolder = rest.findLastIndex((line) => !COMMIT_ID.test(line));
  const [openedAt, merged] = rest.splice(Math.max(1, lastFolder + 1));
  // Before them comes the way to the root, if there is a work tree. The folder before that may have line ends in its name.
  const toRoot = rest.length > 1 ? (rest.pop() ?? '') : '';
  const commonFolder = rest.join('\n');
  const root = { folder: resolve(place.folder, toRoot), env: withAbsolutePaths(place) };
  return {
    ...root,
    commonFolder: resolve(place.folder, commonFolder),
    hasWorkTree: inWorkTree === 'true',
    openedAt,
    wasMerging: merged !== undefined,
    hashAlgorithm,
    blobs: openBlobReader(root),
  };
}

/** Git runs from the root from here on, so paths relative to the starting folder would go astray. */
function withAbsolutePaths({ folder, env }: GitPlace): Environment {
  const absolute = { ...env };
  for (const name of PATH_VARIABLES) if (env[name]) absolute[name] = resolve(folder, env[name]);
  return absolute;
}

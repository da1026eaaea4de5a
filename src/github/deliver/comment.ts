import type { Presentation } from '../presentation.js';
import type { Api } from './api.js';
import { refusalOf } from './refusal.js';

const MAX_BYTES = 65_535;
const DEFAULT_AUTHOR = 'github-actions';

export interface CommentOptions {
  pullRequest: number;
  category: string;
  graphqlUrl: string | undefined;
}

/** Edits Gate's comment. It opens one only when there is a finding to show. */
export async function publishComment(api: Api, shown: Presentation, options: CommentOptions): Promise<void> {
  const { octokit, repository, retry } = api;
  const { issues } = octokit.rest;
  const issue = { ...repository, issue_number: options.pullRequest };
  const marker = `<!-- gate-report: ${options.category} -->\n`;
  const body = marker + shown.page({ maxBytes: MAX_BYTES - Buffer.byteLength(marker) });

  const findOwn = async (): Promise<{ id: number; body?: string } | undefined> => {
    const comments = await retry(() => octokit.paginate(issues.listComments, { ...issue, per_page: 100 }));
    const marked = comments.filter((comment) => comment.body?.startsWith(marker.trimEnd()));
    if (marked.length === 0) return undefined;
    // Anyone can paste the marker.
    const author = await findAuthor(api, options.graphqlUrl);
    return marked.find(({ user }) => user?.login === author || user?.login === `${author}[bot]`);
  };

  const own = await findOwn();
  if (own && (own.body === body || (await tryEdit(api, own.id, body)))) return;
  if (shown.annotations.length > 0) await retry<unknown>(() => issues.createComment({ ...issue, body }), findOwn);
}

/** False when the comment has been deleted since it was listed. */
async function tryEdit({ octokit, repository, retry }: Api, id: number, body: string): Promise<boolean> {
  try {
    await retry(() => octokit.rest.issues.updateComment({ ...repository, comment_id: id, body }));
    return true;
  } catch (error) {
    if (refusalOf(error)?.status === 404) return false;
    throw error;
  }
}

/** Whom the token writes as. The REST API does not tell an app's token. */
async function findAuthor({ octokit, retry }: Api, graphqlUrl: string | undefined): Promise<string> {
  try {
    const query = '{ viewer { login } }';
    const where = graphqlUrl ? { url: graphqlUrl } : {};
    return (await retry(() => octokit.graphql<{ viewer: { login: string } }>({ query, ...where }))).viewer.login;
  } catch (error) {
    // A guess made during an outage could open a second comment.
    const { status = 0, waitMs } = refusalOf(error) ?? {};
    if (status >= 500 || waitMs !== undefined) throw error;
    return DEFAULT_AUTHOR;
  }
}

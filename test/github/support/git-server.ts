import { gunzipSync } from 'node:zlib';
import { localEnv, run } from './process.js';

export const basicAuthorization = (token) => `basic ${Buffer.from(`x-access-token:${token}`).toString('base64')}`;

/** Serves private repositories over git's HTTP protocol, and notes in `fetches` which objects each fetch asked for. */
export async function serveGit({ root, token, fetches }, request, url, sent) {
  const authorizations = request.headersDistinct.authorization ?? [];
  if (authorizations.length > 1) return { status: 400, body: 'Duplicate header: "Authorization"' };
  if (authorizations[0] !== basicAuthorization(token)) {
    return { status: 401, headers: { 'www-authenticate': 'Basic realm="GitHub"' }, body: '' };
  }
  const input = request.headers['content-encoding'] === 'gzip' ? gunzipSync(sent) : sent;
  const env = {
    ...localEnv,
    GIT_PROJECT_ROOT: root,
    GIT_HTTP_EXPORT_ALL: '1',
    GIT_PROTOCOL: request.headers['git-protocol'] ?? '',
    PATH_INFO: url.pathname,
    QUERY_STRING: url.search.slice(1),
    REQUEST_METHOD: request.method,
    CONTENT_TYPE: request.headers['content-type'] ?? '',
    CONTENT_LENGTH: String(input.length),
  };
  const { stdout } = await run('git', ['http-backend'], { cwd: root, env, input });
  if (stdout.includes('packfile\n')) fetches.push(input.toString().match(/(?<=want )\w+/g));
  const end = stdout.indexOf('\r\n\r\n');
  const lines = stdout.toString('latin1', 0, end).split('\r\n');
  const { Status = '200', ...headers } = Object.fromEntries(lines.map((line) => line.split(': ')));
  return { status: parseInt(Status), headers, body: stdout.subarray(end + 4) };
}

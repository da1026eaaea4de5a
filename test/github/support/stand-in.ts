import { once } from 'node:events';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { describeRequest } from '../../tools/openapi.js';
import { serveCache } from './cache-service.js';
import { serveGit } from './git-server.js';
import { limitErrors } from './limits.js';
import { OPERATIONS } from './operations.js';
import { createOrigin } from './origin.js';

export const REPOSITORY = 'acme/shop';

/** A GitHub on loopback, laid out like an Enterprise Server unless `apiPath` is emptied. */
export async function startStandIn(root) {
  const faults = [];
  const github = {
    root,
    origin: await createOrigin(join(root, REPOSITORY)),
    token: 'stand-in-token-0123456789',
    login: 'github-actions[bot]',
    apiPath: '/api/v3',
    graphqlPath: '/api/graphql',
    checkRuns: [],
    comments: [],
    uploads: [],
    archives: new Map(),
    fetches: [],
    /** The ids of the operations that were called. */
    calls: [],
    /** How requests broke the description or a limit. */
    violations: [],
    /** Gives `answer` to an operation. With `takesEffect` it is carried out first; `skip` lets the first calls pass. */
    fail: (operation, answer, { times = Infinity, skip = 0, takesEffect = false } = {}) =>
      faults.push({ operation, answer, times, skip, takesEffect }),
  };

  function withFaults(operation, perform) {
    github.calls.push(operation);
    const fault = faults.find((candidate) => candidate.operation === operation && candidate.times > 0);
    if (!fault || fault.skip-- > 0) return perform();
    fault.times--;
    if (fault.takesEffect) perform();
    return fault.answer;
  }

  async function answer(request) {
    const url = new URL(request.url, github.url);
    const sent = await buffer(request);
    if (url.pathname.startsWith(`/${REPOSITORY}/`))
      return withFaults('git', () => serveGit(github, request, url, sent));
    if (/^\/(twirp|archives)\//.test(url.pathname))
      return withFaults('cache', () => serveCache(github.archives, request, url, sent));
    if (request.headers.authorization !== `token ${github.token}`)
      return { status: 401, body: { message: 'Bad credentials' } };

    const body = sent.length > 0 ? JSON.parse(sent.toString()) : undefined;
    const { operation, params, errors } = describe(github, request.method, url, body);
    if (errors.length === 0) errors.push(...limitErrors(operation, body));
    if (errors.length > 0) throw new Error(errors.join('; '));
    return withFaults(operation, () => OPERATIONS[operation](github, { params, body, url }));
  }

  const server = createServer(async (request, response) => {
    const {
      status = 200,
      headers = {},
      body,
      hangsUp,
    } = await answer(request).catch(({ message }) => {
      github.violations.push(`${request.method} ${request.url}: ${message}`);
      return { status: 422, body: { message } };
    });
    if (hangsUp) return response.destroy();
    const isJson = typeof body === 'object' && !Buffer.isBuffer(body);
    const content = Buffer.from(isJson ? JSON.stringify(body) : (body ?? ''));
    const type = isJson ? { 'content-type': 'application/json' } : {};
    response.writeHead(status, { ...type, 'content-length': content.length, ...headers }).end(content);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return Object.assign(github, {
    url: `http://127.0.0.1:${server.address().port}`,
    stop: () => server.close().closeAllConnections(),
  });
}

function describe({ apiPath, graphqlPath }, method, { pathname, searchParams }, body) {
  if (pathname === graphqlPath) {
    return { operation: 'graphql', errors: body.query === '{ viewer { login } }' ? [] : ['an unknown query'] };
  }
  if (!pathname.startsWith(`${apiPath}/repos/${REPOSITORY}/`))
    return { errors: ['outside the API of this repository'] };
  return describeRequest(method, pathname.slice(apiPath.length), Object.fromEntries(searchParams), body);
}

import { unzipSarif } from './limits.js';

const NOT_FOUND = { status: 404, body: { message: 'Not Found' } };
const withCount = (run) => ({ ...run, output: { ...run.output, annotations_count: run.annotations.length } });

/** The API's operations by id, each from the stand-in's state and a request to an answer. */
export const OPERATIONS = {
  'checks/create'({ checkRuns }, { body }) {
    checkRuns.push({ ...body, id: checkRuns.length + 1, annotations: body.output?.annotations ?? [] });
    return { status: 201, body: withCount(checkRuns.at(-1)) };
  },
  'checks/update'({ checkRuns }, { params, body }) {
    const run = checkRuns[params.check_run_id - 1];
    Object.assign(run, body, { annotations: [...run.annotations, ...(body.output?.annotations ?? [])] });
    return { body: withCount(run) };
  },
  'checks/get': ({ checkRuns }, { params }) => ({ body: withCount(checkRuns[params.check_run_id - 1]) }),
  'checks/list-for-ref'({ checkRuns }, { params }) {
    const found = checkRuns.filter(({ head_sha, name }) => head_sha === params.ref && name === params.check_name);
    return { body: { total_count: found.length, check_runs: found.map(withCount) } };
  },

  'issues/list-comments'({ comments }, { params: { page = 1, per_page = 30 }, url }) {
    const next = new URL(url);
    next.searchParams.set('page', page + 1);
    const headers = page * per_page < comments.length ? { link: `<${next}>; rel="next"` } : {};
    return { headers, body: comments.slice((page - 1) * per_page, page * per_page) };
  },
  'issues/create-comment'({ comments, login }, { params, body }) {
    comments.push({ id: 9000 + comments.length, issue: params.issue_number, user: { login }, ...body });
    return { status: 201, body: comments.at(-1) };
  },
  'issues/update-comment'({ comments }, { params, body }) {
    const comment = comments.find(({ id }) => id === params.comment_id);
    return comment ? { body: Object.assign(comment, body) } : NOT_FOUND;
  },
  graphql: ({ login }) => ({ body: { data: { viewer: { login: login.replace('[bot]', '') } } } }),

  'code-scanning/upload-sarif'({ uploads }, { body, url }) {
    uploads.push({ ...body, sarif: unzipSarif(body.sarif) });
    return { status: 202, body: { id: `upload-${uploads.length}`, url: `${url}/upload-${uploads.length}` } };
  },
  'code-scanning/get-sarif': () => ({ body: { processing_status: 'complete' } }),
};

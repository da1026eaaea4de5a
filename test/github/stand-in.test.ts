import { expect } from 'vitest';
import { test } from './support/test.js';

const annotation = { path: 'a', start_line: 1, end_line: 1, annotation_level: 'failure', message: 'm' };
const checkRun = (output) => ({ name: 'n', head_sha: 's', output: { title: 't', summary: 's', ...output } });

test('the stand-in refuses what GitHub refuses', async ({ github }) => {
  const post = async (path, body) => {
    const request = { method: 'POST', headers: { authorization: `token ${github.token}` }, body: JSON.stringify(body) };
    return (await fetch(`${github.url}${github.apiPath}/repos/acme/shop/${path}`, request)).status;
  };
  expect(await post('check-runs', checkRun({ annotations: [annotation] }))).toBe(201);
  await post('check-runs', checkRun({ annotations: Array(51).fill(annotation) }));
  await post('check-runs', checkRun({ annotations: [{ ...annotation, annotation_level: 'error' }] }));
  await post('check-runs', checkRun({ summary: 'é'.repeat(40_000) }));
  await post('issues/7/comments', { body: 'x'.repeat(65_537) });
  await post('code-scanning/sarifs', { commit_sha: 'a'.repeat(40), ref: 'refs/heads/a', sarif: '', category: 'c' });
  await post('code-scanning/analysis', {});
  expect(github.violations).toEqual(
    ['50 items', 'allowed values', '65,535 bytes', 'too long', 'additional properties', 'not in the description'].map(
      (words) => expect.stringContaining(words),
    ),
  );
});

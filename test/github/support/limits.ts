import { gunzipSync } from 'node:zlib';
import { schemaErrors } from '../../tools/sarif.js';

// What GitHub enforces and its OpenAPI description does not say.

const bytes = (text = '') => Buffer.byteLength(text);
const broken = (rules) => Object.keys(rules).filter((rule) => !rules[rule]);

export const unzipSarif = (encoded) => JSON.parse(gunzipSync(Buffer.from(encoded, 'base64')).toString());

function checkRunErrors({ status, conclusion, output: { summary, text, annotations = [] } = {} }) {
  return broken({
    'a completed run has a conclusion': status !== 'completed' || conclusion,
    'summary and text have at most 65,535 bytes': bytes(summary) <= 65_535 && bytes(text) <= 65_535,
    'a title has at most 255 characters': annotations.every(({ title = '' }) => title.length <= 255),
    'a message has at most 64 KB': annotations.every(({ message }) => message && bytes(message) <= 64_000),
    'lines count from 1': annotations.every(({ start_line, end_line }) => start_line >= 1 && end_line >= start_line),
    'columns need one line': annotations.every((one) => !one.start_column || one.start_line === one.end_line),
  });
}

function commentErrors({ body }) {
  return broken({ 'Body is too long (maximum is 65536 characters)': bytes(body) <= 65_536 });
}

function uploadErrors({ sarif, ref }) {
  const log = unzipSarif(sarif);
  const rules = log.runs.flatMap(({ tool }) => tool.driver.rules);
  const results = log.runs.flatMap((run) => run.results);
  const isShort = ({ text }) => text && text.length <= 1024;
  const isPlaced = ({ physicalLocation: { artifactLocation, region } }) =>
    /^[^/]/.test(artifactLocation.uri) && region.startLine && region.startColumn && region.endLine && region.endColumn;
  return [
    ...schemaErrors(log),
    ...broken({
      'at most 10 MB': Buffer.from(sarif, 'base64').length <= 10_000_000,
      'at most 20 runs of 25,000 results':
        log.runs.length <= 20 && log.runs.every((run) => run.results.length <= 25_000),
      'a merge queue has no lasting ref': !ref.includes('gh-readonly-queue'),
      'rules are described': rules.every(
        (rule) => isShort(rule.shortDescription) && isShort(rule.fullDescription) && rule.help.text,
      ),
      'results have a place': results.every(({ locations }) => isPlaced(locations[0])),
      'results have a line hash': results.every((result) =>
        /^[\da-f]+:\d+$/.test(result.partialFingerprints.primaryLocationLineHash),
      ),
    }),
  ];
}

const CHECKS = {
  'checks/create': checkRunErrors,
  'checks/update': checkRunErrors,
  'issues/create-comment': commentErrors,
  'issues/update-comment': commentErrors,
  'code-scanning/upload-sarif': uploadErrors,
};

export function limitErrors(operation, body) {
  return CHECKS[operation]?.(body) ?? [];
}

import { impactOfChange, impactOfSubject } from '../insight/impact.js';
import { impactLines, testPaths, untracedWarning } from '../insight/impact-text.js';
import { findSubject } from '../insight/subject.js';
import { GateError } from '../support/errors.js';
import { writeJson, writeLines } from './output.js';
import { chosenRules, pathReader, withView, type ViewOptions } from './view.js';

export interface ImpactOptions extends ViewOptions {
  base?: string;
  staged?: boolean;
}

export async function impact(name: string | undefined, options: ImpactOptions): Promise<void> {
  const { base, staged, format } = options;
  if (name !== undefined && (base !== undefined || staged)) {
    throw new GateError('--base and --staged pick a change. Leave them out when you name a file or symbol.');
  }
  const request = { base, staged, all: name !== undefined };
  const result = await withView(request, chosenRules(options), ({ repository, after, before }) => {
    if (before) return impactOfChange(after, before);
    return impactOfSubject(after, findSubject(after.graph, name ?? '', pathReader(repository)));
  });
  if (format === 'json') return writeJson(result);
  if (format === 'text') return writeLines(impactLines(result, name === undefined));
  writeLines(testPaths(result));
  writeLines(untracedWarning(result), process.stderr);
}

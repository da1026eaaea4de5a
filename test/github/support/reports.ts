export function findingOf(fields) {
  const wording = { message: 'It is wrong.', fix: 'Mend it.', fingerprint: 'f', evidence: [] };
  return { rule: 'boundary', severity: 'fail', path: 'src/a.ts', line: 1, symbol: null, ...wording, ...fields };
}

export function changeOf(fields) {
  const reach = { dependents: { files: 1 }, tests: [], endpoints: [], clients: [] };
  const risk = { level: 'low', score: 0, reasons: [] };
  return { path: 'src/a.ts', line: 1, symbol: 'it', kind: 'modified', ...reach, risk, ...fields };
}

export function reportOf(fields) {
  return {
    ...{ verdict: 'fail', base: 'base', head: 'head', findings: [], fixed: [], existing: [], changes: [] },
    analysed: { files: 1, skipped: [], unresolvedImports: 0, withoutEntryPoints: [], notChecked: [] },
    rules: [],
    sources: new Map(),
    ...fields,
  };
}

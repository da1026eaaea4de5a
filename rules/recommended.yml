# The default. It fails only on what is certain and was caused by the change.
rules:
  boundary: fail
  cycle: { severity: fail, grown: warn }
  dead-code: { severity: warn, test-only: note }
  broken-reference: fail
  broken-call: { severity: fail, untyped: warn }
  api-change: warn
  blast-radius: { warn: 100, depth: 3 }
  complexity: { warn: 25, metric: cognitive }
  file-size: { warn: 1500 }
  duplicate: { severity: note, min-size: 40 }
  untested: note
  co-change: note
  undeclared-dependency: warn
  analysis-gap: warn
  loosened: warn

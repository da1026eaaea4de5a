# The default. It fails only on what is certain and was caused by the change.
rules:
  boundary: fail
  cycle: { severity: fail, grown: warn }
  dead-code: { severity: warn, test-only: note }
  broken-reference: fail
  blast-radius: { warn: 50, depth: 3 }
  analysis-gap: warn
  loosened: warn

# Fails on what `recommended` warns of.
extends: recommended
rules:
  cycle: { grown: fail }
  dead-code: fail
  broken-call: { untyped: fail }
  api-change: fail
  blast-radius: { fail: 100 }
  complexity: { fail: 25 }
  file-size: { fail: 1500 }
  undeclared-dependency: fail
  analysis-gap: fail
  loosened: fail

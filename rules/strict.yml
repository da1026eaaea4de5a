# Fails on what `recommended` warns of.
extends: recommended
rules:
  cycle: { grown: fail }
  dead-code: fail
  blast-radius: { fail: 50 }
  analysis-gap: fail
  loosened: fail

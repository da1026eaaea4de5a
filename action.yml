name: Gate
description: Fails a pull request for the boundaries it crosses, the cycles it closes and the references it breaks.
branding:
  icon: shield
  color: green
inputs:
  config:
    description: The rules file. By default gate.yml or .github/gate.yml.
  fail-on:
    description: The mildest verdict that fails the job, fail or warn.
    default: fail
outputs:
  verdict:
    description: pass, warn or fail.
  sarif-file:
    description: The path of the SARIF report.
runs:
  using: node24
  main: dist/action.js

name: Gate
description: Fails a pull request for the boundaries it crosses, the cycles it closes and the references it breaks.
branding:
  icon: shield
  color: green
inputs:
  github-token:
    description: The token that fetches missing commits and writes the check run, the comment and the SARIF upload.
    default: ${{ github.token }}
  config:
    description: The rules file, relative to working-directory. By default gate.yml or .github/gate.yml at the root.
  base:
    description: A branch, tag or commit to compare with, through its merge base. By default the event decides.
  coverage:
    description: An lcov or Cobertura report of the head, relative to working-directory. It decides what is untested.
  working-directory:
    description: A folder of the checkout, relative to the workspace. The whole repository is judged from any folder.
    default: .
  fail-on:
    description: The mildest verdict that fails the job, fail or warn. With never, no verdict does.
    default: fail
  check-run:
    description: Whether to create a check run with every annotation.
    default: 'true'
  sarif:
    description: Whether to upload all current findings to code scanning.
    default: 'true'
  comment:
    description: Whether to keep one comment on the pull request.
    default: 'true'
  cache:
    description: Whether to keep parsed files between runs, in repositories large enough to gain from it.
    default: 'true'
  category:
    description: Tells several Gate steps apart. Each category has its own check run, comment and alerts.
    default: gate
outputs:
  verdict:
    description: pass, warn or fail; error when Gate could not judge.
  failures:
    description: How many new findings have the severity fail.
  warnings:
    description: How many new findings have the severity warn.
  notes:
    description: How many new findings have the severity note.
  fixed:
    description: How many findings the change removed.
  sarif-file:
    description: The path of the SARIF report, which holds old findings too.
  json-file:
    description: The path of the JSON report.
  html-file:
    description: The path of a page that draws the findings, the change and the architecture.
runs:
  using: node24
  main: dist/action.js

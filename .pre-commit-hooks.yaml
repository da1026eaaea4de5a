- id: gate
  name: gate
  description: Judges what the commit does to the structure of the code.
  entry: gate check --staged --quiet
  language: node
  pass_filenames: false
  # Otherwise a commit that only deletes files would skip it.
  always_run: true
  stages: [pre-commit, pre-merge-commit]
  minimum_pre_commit_version: 3.2.0

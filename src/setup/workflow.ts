import { inline } from './inline-yaml.js';

export const ACTION = 'OWNER/gate@v1';
export const WORKFLOW_PATH = '.github/workflows/gate.yml';

export function renderWorkflow(defaultBranch: string): string {
  // A branch filter is a pattern.
  const filter = defaultBranch.replace(/[+!]/g, '\\$&');
  return `name: Gate
on:
  pull_request:
  merge_group:
  push:
    branches: ${inline([filter])}
permissions:
  contents: read
  checks: write
  pull-requests: write
  security-events: write
jobs:
  gate:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - uses: ${ACTION}
`;
}

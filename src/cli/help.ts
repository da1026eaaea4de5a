const EXIT_CODES = 'Exit code: 0 for pass or warn, 1 for fail, 2 when Gate could not judge.';

/** What follows each command's list of options. */
export const HELP = {
  program: `
Examples:
  gate init                 write gate.yml and a workflow
  gate hook install         judge each commit
  gate                      judge the work tree against the default branch
  gate explain src/tax.ts   why this file is live or dead
  gate help check           the options of one command

${EXIT_CODES}`,

  check: `
Examples:
  gate                              the work tree against the default branch
  gate check --staged               what is about to be committed
  gate check --base v1 --head v2    one commit against another
  gate check --all --format sarif   every finding, old ones too

${EXIT_CODES}`,

  init: `
Examples:
  gate init --dry-run                         see the proposal first
  gate init --from .importlinter              convert import-linter's contracts
  gate init --from .dependency-cruiser.json   convert dependency-cruiser's rules`,

  replay: `
Examples:
  gate replay --last 100   what Gate would have said of the latest commits
  gate replay v1..v2       the commits of one release`,

  hook: `
Examples:
  gate hook install        add the hook, or bring it up to date
  gate hook uninstall      remove it, and leave your own hooks as they were
  git commit --no-verify   skip it once`,

  explain: `
Examples:
  gate explain cycle                    what the rule finds, and its options
  gate explain src/tax.ts               why the file is live or dead, and what it imports
  gate explain src/cart.ts#Cart.total   the same for one symbol`,

  impact: `
Examples:
  gate impact                     what the current change reaches
  gate impact src/tax.ts#rate     what depends on one symbol
  gate impact --format paths      only the test files, one a line, for a test runner`,

  graph: `
Examples:
  gate graph --summary                           languages, entry points, routes, tangles and communities
  gate graph --level file --focus src/orders     a Mermaid diagram of one folder and its neighbours
  gate graph --format dot | dot -Tsvg > all.svg  the folders, drawn by Graphviz
  gate graph --format ndjson                     one record for each symbol, for an index`,

  map: `
Examples:
  gate map                                     the signatures that the repository leans on most
  gate map --focus src/tax.ts --tokens 1000    those that matter to one file
  gate map --base main --source                the change and its nearest dependents, for a reviewer`,

  mcp: `
Examples:
  gate mcp            the command to give an agent that starts in the repository
  gate mcp ~/shop     for one that starts elsewhere`,

  doctor: `
Examples:
  gate doctor                 an overview, with long lists cut short
  gate doctor --format json   all of it`,
};

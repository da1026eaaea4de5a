import { Command, Option } from 'commander';
import { FORMATS } from '../report/formats.js';
import { GateError } from '../support/errors.js';
import { nearest } from '../support/text.js';
import type { CheckOptions } from './check.js';
import type { GraphOptions } from './graph.js';
import { HELP } from './help.js';
import type { ImpactOptions } from './impact.js';
import type { InitOptions } from './init.js';
import type { MapOptions } from './map.js';
import type { ReplayOptions } from './replay.js';
import type { ViewOptions } from './view.js';

export function createProgram(): Command {
  const program = new Command('gate')
    .description('Tells what a change did to the structure of the code.')
    .version(GATE_VERSION)
    .configureOutput({ outputError: (message, write) => write(message.replace(/^error:/, 'gate:')) })
    .exitOverride()
    .hook('preSubcommand', refuseUnknownCommand)
    .addHelpText('after', HELP.program);
  const commands = [addCheck, addInit, addHook, addExplain, addImpact, addGraph, addMap, addMcp, addReplay, addDoctor];
  for (const add of commands) add(program);
  return program;
}

/** Otherwise the default command would take the word for an argument. */
function refuseUnknownCommand({ args: [word], commands }: Command): void {
  const names = [...commands.map((command) => command.name()), 'help'];
  if (word === undefined || word.startsWith('-') || names.includes(word)) return;
  const likely = nearest(word, [
    ...names,
    ...commands.flatMap((parent) => parent.commands.map((child) => child.name())),
  ]);
  const parent = commands.find((command) => command.commands.some((child) => child.name() === likely));
  const guess = parent ? `${parent.name()} ${likely}` : likely;
  throw new GateError(`There is no command "${word}". Did you mean "gate ${guess}"? \`gate --help\` lists them all.`);
}

function formatOption(formats: readonly string[] = ['text', 'json']): Option {
  return new Option('--format <format>', 'the form of the report').choices(formats).default('text');
}

function configOption(): Option {
  return new Option('--config <file>', 'the rules file (default: gate.yml or .github/gate.yml)');
}

function addCheck(program: Command): void {
  program
    .command('check', { isDefault: true })
    .description('judge a change (the default command)')
    .option('--base <ref>', 'compare with the merge base of this commit and the head (default: the default branch)')
    .option('--head <ref>', 'judge this commit (default: the work tree)')
    .addOption(new Option('--staged', 'judge the index against HEAD').conflicts(['base', 'head', 'all']))
    .addOption(new Option('--all', 'use no base: every finding is new').conflicts('base'))
    .addOption(configOption())
    .option('--coverage <file>', 'an lcov or Cobertura report of the head, for the untested rule')
    .addOption(formatOption(Object.keys(FORMATS)))
    .option('--output <file>', 'write the report there instead of to standard output')
    .addOption(
      new Option('--fail-on <verdict>', 'the mildest verdict that exits with 1')
        .choices(['fail', 'warn'])
        .default('fail'),
    )
    .option('--no-cache', 'neither read nor write the cache')
    .option('--quiet', 'on a pass, shorten the text report to one line')
    .addHelpText('after', HELP.check)
    .action(async (options: CheckOptions) => (await import('./check.js')).check(options));
}

function addInit(program: Command): void {
  program
    .command('init')
    .description('write gate.yml from the structure that the code has, and a workflow')
    .option('--from <file>', 'convert an import-linter config or a JSON dependency-cruiser config instead')
    .option('--dry-run', 'print the files and write nothing')
    .option('--force', 'replace the files if they exist')
    .addOption(formatOption())
    .addHelpText('after', HELP.init)
    .action(async (options: InitOptions) => (await import('./init.js')).init(options));
}

function addHook(program: Command): void {
  const hook = program
    .command('hook')
    .description('judge each commit before it is made')
    .addHelpText('afterAll', HELP.hook);
  hook
    .command('install')
    .description('add Gate to the git hooks, or to husky or lefthook')
    .action(async () => (await import('./hook.js')).install());
  hook
    .command('uninstall')
    .description('remove what install added')
    .action(async () => (await import('./hook.js')).uninstall());
}

function addExplain(program: Command): void {
  program
    .command('explain')
    .description('describe a rule, or say why a file or symbol is live or dead')
    .argument('<name>', 'RULE, PATH or PATH#SYMBOL')
    .addOption(configOption())
    .addOption(formatOption())
    .addHelpText('after', HELP.explain)
    .action(async (name: string, options: ViewOptions) => (await import('./explain.js')).explain(name, options));
}

function addImpact(program: Command): void {
  program
    .command('impact')
    .description('list what depends on a file, a symbol or the change, and the tests to run')
    .argument('[name]', 'PATH or PATH#SYMBOL (default: the current change)')
    .option('--base <ref>', 'take the change since the merge base with this commit (default: the default branch)')
    .addOption(new Option('--staged', 'take the change from HEAD to the index').conflicts('base'))
    .addOption(configOption())
    .addOption(formatOption(['text', 'json', 'paths']))
    .addHelpText('after', HELP.impact)
    .action(async (name: string | undefined, options: ImpactOptions) =>
      (await import('./impact.js')).impact(name, options),
    );
}

function addGraph(program: Command): void {
  program
    .command('graph')
    .description('export the dependency graph, or give an overview of it')
    .addOption(
      new Option('--level <level>', 'what a node is (default: folder, or symbol for ndjson)').choices([
        'workspace',
        'folder',
        'file',
        'symbol',
      ]),
    )
    .option('--focus <name>', 'keep only this PATH or PATH#SYMBOL, and what touches it')
    .addOption(new Option('--summary', 'give the overview, as text or json').conflicts(['level', 'focus']))
    .addOption(configOption())
    .addOption(
      new Option('--format <format>', 'the form of the graph (default: mermaid, or text for --summary)').choices([
        'mermaid',
        'dot',
        'graphml',
        'json',
        'ndjson',
        'text',
      ]),
    )
    .addHelpText('after', HELP.graph)
    .action(async (options: GraphOptions) => (await import('./graph.js')).graph(options));
}

function addMap(program: Command): void {
  program
    .command('map')
    .description('print the signatures that matter most, or the source of a change, within a token budget')
    .option('--tokens <count>', 'the budget (default: 2000, or 8000 with --source)')
    .option('--focus <name>', 'favour this PATH or PATH#SYMBOL, and the code around it')
    .addOption(new Option('--base <ref>', 'favour the change since the merge base with this commit').conflicts('focus'))
    .option('--source', 'pack the changed or focused symbols whole, with their nearest dependents')
    .addOption(configOption())
    .addOption(
      new Option('--format <format>', 'the form of the map (default: text, or markdown with --source)').choices([
        'text',
        'markdown',
        'json',
      ]),
    )
    .addHelpText('after', HELP.map)
    .action(async (options: MapOptions) => (await import('./map.js')).map(options));
}

function addMcp(program: Command): void {
  program
    .command('mcp')
    .description('answer a coding agent, as an MCP server on standard input and output')
    .argument('[folder]', 'a folder of the repository (default: the current one)')
    .addOption(configOption())
    .addHelpText('after', HELP.mcp)
    .action(async (folder: string | undefined, options: { config?: string }) =>
      (await import('./mcp.js')).mcp(folder, options),
    );
}

function addReplay(program: Command): void {
  program
    .command('replay')
    .description("judge past commits with today's rules")
    .argument('[range]', 'A..B, or the commit to go back from (default: HEAD)')
    .option('--last <count>', 'how many commits (default: 50, or all of A..B)')
    .addOption(configOption())
    .addOption(formatOption())
    .addHelpText('after', HELP.replay)
    .action(async (range: string | undefined, options: ReplayOptions) =>
      (await import('./replay.js')).replay(range, options),
    );
}

function addDoctor(program: Command): void {
  program
    .command('doctor')
    .description('show what Gate sees in this repository, and what it does not')
    .addOption(configOption())
    .addOption(formatOption())
    .addHelpText('after', HELP.doctor)
    .action(async (options: ViewOptions) => (await import('./doctor.js')).doctor(options));
}

import { Command, Option } from 'commander';
import { FORMATS } from '../report/formats.js';
import type { CheckOptions } from './check.js';

const CHECK_HELP = `
Examples:
  gate                              the work tree against the default branch
  gate check --staged               what is about to be committed
  gate check --base v1 --head v2    one commit against another
  gate check --all --format sarif   every finding, old ones too

Exit code: 0 for pass or warn, 1 for fail, 2 when Gate could not judge.`;

export function createProgram(): Command {
  const program = new Command('gate')
    .description('Tells what a change did to the structure of the code.')
    .version(GATE_VERSION)
    .configureOutput({ outputError: (message, write) => write(message.replace(/^error:/, 'gate:')) })
    .exitOverride()
    .addHelpText('after', CHECK_HELP);

  program
    .command('check', { isDefault: true })
    .description('judge a change (the default command)')
    .option('--base <ref>', 'compare with the merge base of this commit and the head (default: the default branch)')
    .option('--head <ref>', 'judge this commit (default: the work tree)')
    .addOption(new Option('--staged', 'judge the index against HEAD').conflicts(['base', 'head', 'all']))
    .addOption(new Option('--all', 'use no base: every finding is new').conflicts('base'))
    .option('--config <file>', 'the rules file (default: gate.yml or .github/gate.yml)')
    .addOption(new Option('--format <format>', 'the form of the report').choices(Object.keys(FORMATS)).default('text'))
    .option('--output <file>', 'write the report there instead of to standard output')
    .addOption(
      new Option('--fail-on <verdict>', 'the mildest verdict that exits with 1')
        .choices(['fail', 'warn'])
        .default('fail'),
    )
    .option('--no-cache', 'neither read nor write the cache')
    .addHelpText('after', CHECK_HELP)
    .action(async (options: CheckOptions) => (await import('./check.js')).check(options));

  return program;
}

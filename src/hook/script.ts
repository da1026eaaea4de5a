import { insertLines, marked } from './block.js';

/** A merge without conflicts runs only the second. */
export const HOOKS = ['pre-commit', 'pre-merge-commit'] as const;
export const CHECK = 'check --staged --quiet';
export const KEPT_SUFFIX = '-before-gate';
export const SHEBANG = '#!/bin/sh\n';

/**
 * The project's own copy comes first, then the one that installed the hook. The text holds no path of one machine, so
 * that it can be committed, and no package runner, which would fetch an unrelated package of the same name.
 */
export const RUN_GATE = [
  'gate_file=node_modules/graph-gate/dist/gate.js',
  '[ -f "$gate_file" ] || gate_file=$(git config gate.script || true)',
  `if [ -f "$gate_file" ]; then "$(command -v node || git config gate.node)" "$gate_file" ${CHECK}`,
  `elif command -v gate >/dev/null; then gate ${CHECK}`,
  "else echo 'gate: Gate is not installed. Install it from its git URL or tarball, or commit with --no-verify.' >&2; false",
  'fi || exit',
];

export function isShellScript(text: string): boolean {
  return text.startsWith('#!') ? /^#!.*[/ ](ba|da|k|z|a)?sh(\s|$)/.test(text) : !text.includes('\0');
}

export function hasCommands(script: string): boolean {
  return /^\s*[^#\s]/m.test(script);
}

/**
 * Gate goes last, since the user's commands may still stage something. They may also end in `exit` or `exec`, so the
 * block stands first and runs them through a second start of the script.
 */
export function withGate(script: string, startAgain: string): string {
  const afterTheRest = [
    '# Runs the rest of this file, then Gate. Add your own commands below the block.',
    'if [ "${GATE_HOOK_IN-}" != "$PWD" ]; then',
    ...[`GATE_HOOK_IN=$PWD ${startAgain} "$@" || exit`, ...RUN_GATE, 'exit 0'].map((line) => `  ${line}`),
    'fi',
  ];
  const shebang = /^#!.*\r?\n?/.exec(script)?.[0] ?? '';
  return insertLines(script, shebang.length, marked(hasCommands(script) ? afterTheRest : RUN_GATE));
}

/** For a hook that Gate cannot write into, and has moved aside. */
export function withKeptHook(script: string): string {
  const runKept = `if [ -x "$0${KEPT_SUFFIX}" ]; then "$0${KEPT_SUFFIX}" "$@" || exit; fi`;
  return insertLines(script, script.indexOf('\n') + 1, marked([runKept, ...RUN_GATE]));
}

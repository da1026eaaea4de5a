import { renameSync, rmSync } from 'node:fs';
import { GateError } from '../support/errors.js';
import { hasBlock, withoutBlocks } from './block.js';
import { isExecutable, isLink, isPresent, readBytes, writeBytes } from './files.js';
import { CHECK, isShellScript, KEPT_SUFFIX, SHEBANG, withGate, withKeptHook } from './script.js';

/** What is to be done to the disk. All edits are planned before the first is made, so that a refusal changes nothing. */
export interface Edit {
  file: string;
  /** Where the user's own hook goes. */
  keptAs?: string;
  apply(): void;
}

/** `isSourced`: a manager runs the file with `sh -e`, whatever its mode and first line. */
export function addToScript(file: string, isSourced: boolean): Edit {
  const write = (text: string): Edit => ({ file, apply: () => writeBytes(file, text) });
  const keptAs = file + KEPT_SUFFIX;
  const found = readBytes(file);
  const script = isPresent(file) ? withoutBlocks(found, file) : SHEBANG;
  if (isSourced) return write(withGate(script, 'sh -e "$0"'));
  if (hasBlock(found) && isPresent(keptAs)) return write(withKeptHook(script));
  // A link's target belongs to someone else, and a hook that is switched off must stay so.
  const canHoldBlock = !isPresent(file) || (!isLink(file) && isShellScript(script) && isExecutable(file));
  if (canHoldBlock || hasBlock(found)) return write(withGate(script, '"$0"'));

  if (isPresent(keptAs)) throw new GateError(`Both ${file} and ${keptAs} exist. Remove the one that you do not need.`);
  if (/basename|\$\{0##/i.test(script)) {
    throw new GateError(`${file} may act on its own name, so Gate cannot move it. Have it run \`gate ${CHECK}\`.`);
  }
  return {
    file,
    keptAs,
    apply() {
      renameSync(file, keptAs);
      writeBytes(file, withKeptHook(SHEBANG));
    },
  };
}

export function removeFromScript(file: string): Edit | undefined {
  const found = readBytes(file);
  if (!hasBlock(found)) return undefined;
  const rest = withoutBlocks(found, file);
  const keptAs = file + KEPT_SUFFIX;
  if (!isPresent(keptAs)) return { file, apply: () => (rest === SHEBANG ? rmSync(file) : writeBytes(file, rest)) };
  if (rest === SHEBANG) return { file, apply: () => renameSync(keptAs, file) };
  throw new GateError(`${file} has lines of yours besides Gate's. Move them to ${keptAs}, which will take its place.`);
}

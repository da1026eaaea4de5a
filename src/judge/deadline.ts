import { Script } from 'node:vm';

const WORK = 'gate.work';
const call = new Script(`globalThis[Symbol.for('${WORK}')]()`);

/** False when the time ran out. The work is stopped wherever it is, also in a regular expression or in WebAssembly. */
export function finishesWithin(milliseconds: number, work: () => void): boolean {
  Reflect.set(globalThis, Symbol.for(WORK), work);
  try {
    call.runInThisContext({ timeout: Math.ceil(milliseconds) });
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_SCRIPT_EXECUTION_TIMEOUT') return false;
    throw error;
  } finally {
    Reflect.deleteProperty(globalThis, Symbol.for(WORK));
  }
}

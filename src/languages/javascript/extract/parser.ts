import { instantiateNapiModuleSync } from '@emnapi/core';
import { createContext, type Context } from '@emnapi/runtime';
import parserLocation from '@oxc-parser/binding-wasm32-wasip1/wasm.wasm?location';
import type { Program } from '@oxc-project/types';
import { compileBundled } from '../../wasm.js';
import type { ScriptDialect } from '../dialects.js';

export interface Parsed {
  /** Undefined when the parser could not recover. */
  program: Program | undefined;
  comments: { value: string; start: number }[];
  error: { message: string; offset: number } | undefined;
}

export type Parse = (text: string, dialect: ScriptDialect) => Parsed;

interface Options {
  lang: string;
  sourceType: string;
}

interface Oxc {
  parseSync(
    name: string,
    text: string,
    options: Options & { preserveParens: boolean; astType: string },
  ): {
    program: string;
    comments: Parsed['comments'];
    errors: { severity: string; message: string; labels: { start: number }[] }[];
  };
}

// The least that the module takes. V8 counts untouched pages too, and more would set off collections.
const MEMORY_PAGES = { initial: 980, maximum: 16384 };
const NAPI_STATUS = { ok: 0, stringExpected: 3 };

/** A file's name does not tell whether it is a module, nor whether a `.js` file holds type annotations. */
function attemptsFor(dialect: ScriptDialect): Options[] {
  const lang = dialect === 'js' ? 'jsx' : dialect;
  const attempts = ['unambiguous', 'module', 'commonjs'].map((sourceType) => ({ lang, sourceType }));
  return dialect === 'js' ? [...attempts, { lang: 'tsx', sourceType: 'unambiguous' }] : attempts;
}

export async function loadParser(): Promise<Parse> {
  const wasm = await compileBundled(parserLocation);
  let oxc: Oxc | undefined;
  return (text, dialect) => {
    oxc ??= instantiate(wasm);
    try {
      let best: Parsed | undefined;
      for (const options of attemptsFor(dialect)) {
        const parsed = parseWith(oxc, text, options);
        if (!parsed.error) return parsed;
        if (!best || (parsed.program && !best.program)) best = parsed;
      }
      return best as Parsed;
    } catch (trap) {
      // A trap leaves the instance's memory in any state.
      oxc = undefined;
      throw trap;
    }
  };
}

function parseWith(oxc: Oxc, text: string, options: Options): Parsed {
  const result = oxc.parseSync('file', text, { ...options, preserveParens: false, astType: 'ts' });
  const program = (JSON.parse(result.program) as { node: Program }).node;
  const error = result.errors.find(({ severity }) => severity === 'Error');
  return {
    program: error && program.body.length === 0 ? undefined : program,
    comments: result.comments,
    error: error && { message: error.message, offset: error.labels[0]?.start ?? 0 },
  };
}

/** The package's own loader opens the whole file system to the parser and prints a warning; this one does neither. */
function instantiate(wasm: WebAssembly.Module): Oxc {
  const memory = new WebAssembly.Memory(MEMORY_PAGES);
  const context = createContext();
  const { napiModule } = instantiateNapiModuleSync(wasm, {
    context,
    asyncWorkPoolSize: 0,
    overwriteImports: (imports) => ({
      ...imports,
      env: {
        ...imports.env,
        ...imports.napi,
        ...imports.emnapi,
        memory,
        napi_get_value_string_utf8: textWriter(context, memory),
      },
      wasi_snapshot_preview1: systemWithNothing(memory),
    }),
    beforeInit({ instance }) {
      (instance.exports._initialize as (() => void) | undefined)?.();
      for (const [name, register] of Object.entries(instance.exports)) {
        if (name.startsWith('__napi_register__')) (register as () => void)();
      }
    },
  });
  return napiModule.exports as Oxc;
}

/** The runtime's own encodes a text in JavaScript, a character at a time. Without a place, it is asked for the size. */
function textWriter({ handleStore }: Context, memory: WebAssembly.Memory): (...addresses: number[]) => number {
  return (_env, handle = 0, place = 0, room = 0, sizeAt = 0) => {
    const text: unknown = handleStore.get(handle)?.value;
    if (typeof text !== 'string') return NAPI_STATUS.stringExpected;
    const heap = Buffer.from(memory.buffer);
    const size = place === 0 ? Buffer.byteLength(text) : heap.write(text, place, room - 1);
    if (place !== 0) heap[place + size] = 0;
    if (sizeAt !== 0) new DataView(memory.buffer).setUint32(sizeAt, size, true);
    return NAPI_STATUS.ok;
  };
}

function systemWithNothing(memory: WebAssembly.Memory): WebAssembly.ModuleImports {
  const notSupported = (): number => 58;
  return {
    environ_get: () => 0,
    environ_sizes_get(countAt: number, sizeAt: number) {
      for (const address of [countAt, sizeAt]) new DataView(memory.buffer).setUint32(address, 0, true);
      return 0;
    },
    clock_time_get: () => 0,
    fd_write: notSupported,
    proc_exit() {
      throw new Error('the parser gave up');
    },
  };
}

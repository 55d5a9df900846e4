import variant from '@jitl/quickjs-wasmfile-release-sync';
import wasmUrl from '@jitl/quickjs-wasmfile-release-sync/wasm?url&inline';
import { newQuickJSWASMModuleFromVariant, newVariant, type QuickJSWASMModule } from 'quickjs-emscripten-core';
import { explainWasmFailure } from '../workers/wasm-memory';

/** QuickJS as WebAssembly. It has no file, network or process to reach: nothing of the kind is given to it. */

export const maxMemoryMegabytes = 64;
const pagesPerMegabyte = 16;

let compiled: Promise<WebAssembly.Module> | undefined;

type Imports = Record<string, Record<string, unknown>>;

/** The size of C's `struct tm` up to its offset from UTC, which is all that QuickJS reads of it. */
const localTimeBytes = 40;

/** QuickJS learns the user's time zone from Emscripten's `localtime`, whose name is minified. This one says UTC. */
function inUtc(imports: Imports, memory: WebAssembly.Memory): WebAssembly.Imports {
  for (const functions of Object.values(imports)) {
    const name = Object.keys(functions).find((key) =>
      /getHours.*getTimezoneOffset/s.test(String(functions[key])),
    );
    if (!name) continue;
    functions[name] = (_: bigint, at: number) =>
      void new Uint8Array(memory.buffer, at, localTimeBytes).fill(0);
    return imports as WebAssembly.Imports;
  }
  throw new Error('This build of QuickJS asks for the time zone in an unknown way.');
}

async function instantiate(): Promise<QuickJSWASMModule> {
  compiled ??= WebAssembly.compile(Buffer.from(wasmUrl.slice(wasmUrl.indexOf(',') + 1), 'base64'));
  const wasmModule = await compiled;
  // QuickJS's own memory limit misses much of what a script can take. This one holds.
  const wasmMemory = new WebAssembly.Memory({
    initial: 16 * pagesPerMegabyte,
    maximum: maxMemoryMegabytes * pagesPerMegabyte,
  });
  const silent = (): void => undefined;
  const emscriptenModule = {
    print: silent,
    printErr: silent,
    instantiateWasm: (imports: Imports, done: (instance: WebAssembly.Instance) => void) =>
      done(new WebAssembly.Instance(wasmModule, inUtc(imports, wasmMemory))),
  } as object;
  return newQuickJSWASMModuleFromVariant(newVariant(variant, { wasmMemory, emscriptenModule }));
}

export const startQuickJs = (): Promise<QuickJSWASMModule> => instantiate().catch(explainWasmFailure);

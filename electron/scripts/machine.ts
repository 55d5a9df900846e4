import variant from '@jitl/quickjs-wasmfile-release-sync';
import wasmUrl from '@jitl/quickjs-wasmfile-release-sync/wasm?url&inline';
import { newQuickJSWASMModuleFromVariant, newVariant, type QuickJSWASMModule } from 'quickjs-emscripten-core';

/** QuickJS as WebAssembly. It has no file, network or process to reach: nothing of the kind is given to it. */

export const maxMemoryMegabytes = 64;
const pagesPerMegabyte = 16;

let compiled: Promise<WebAssembly.Module> | undefined;

export async function startQuickJs(): Promise<QuickJSWASMModule> {
  compiled ??= WebAssembly.compile(Buffer.from(wasmUrl.slice(wasmUrl.indexOf(',') + 1), 'base64'));
  // QuickJS's own memory limit misses much of what a script can take. This one holds.
  const wasmMemory = new WebAssembly.Memory({
    initial: 16 * pagesPerMegabyte,
    maximum: maxMemoryMegabytes * pagesPerMegabyte,
  });
  const silent = (): void => undefined;
  const emscriptenModule = { print: silent, printErr: silent } as object;
  return newQuickJSWASMModuleFromVariant(
    newVariant(variant, { wasmModule: await compiled, wasmMemory, emscriptenModule }),
  );
}

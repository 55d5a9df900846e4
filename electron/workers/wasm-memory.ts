import { messageOf, SystemFailure } from '../../shared/failure';

/** For a `catch` around what starts WebAssembly. V8 reserves about 10 GB of addresses for each memory, and uses few. */
export function explainWasmFailure(error: unknown): never {
  if (!/WebAssembly\..*(allocate|out of memory)/i.test(messageOf(error))) throw error;
  throw new SystemFailure(
    'Sluice cannot reserve memory for WebAssembly, which it needs for scripts and XML. The drafts are not at fault. ' +
      'It takes about 10 GB of address space, though little real memory: lift the limit on virtual memory ("ulimit -v unlimited"), ' +
      'or set NODE_OPTIONS=--disable-wasm-trap-handler.',
  );
}

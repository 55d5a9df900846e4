import type { CompiledScript } from '../../shared/engine/ports';
import { mainTextOf, type Source } from '../../shared/schema/source';
import type { ScriptHost } from './host';

/** One simulator's scripts. QuickJS is loaded when the first is compiled. */
export interface Scripts {
  compile(source: Source): Promise<CompiledScript>;
  /** True after a script was stopped. No script runs until `restart` has finished. */
  needRestart(): boolean;
  restart(): Promise<void>;
  close(): void;
}

/** The Run panel makes a simulator for each keystroke, and starting QuickJS costs more than the run. */
let spare: ScriptHost | undefined;

export function createScripts(): Scripts {
  let host: ScriptHost | undefined;
  return {
    async compile(source) {
      const { ScriptHost } = await import('./host');
      if (!host) [host, spare] = [spare ?? new ScriptHost(), undefined];
      return host.compile(mainTextOf(source));
    },
    needRestart: () => host?.needsRestart() ?? false,
    restart: async () => host?.restart(),
    close() {
      host?.unload();
      [spare, host] = [host ?? spare, undefined];
    },
  };
}

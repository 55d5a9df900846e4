import type { QuickJSWASMModule } from 'quickjs-emscripten-core';
import type { CompiledScript } from '../../shared/engine/ports';
import { SourceFault } from '../formats/source-fault';
import { guarded, TooSlow } from '../workers/watchdog';
import { loadScript, ScriptFailure, type Instance } from './instance';
import { startQuickJs } from './machine';
import { prepareScript } from './syntax';

/** Loaded scripts, in one QuickJS that is thrown away whenever a script may have damaged it. */
export class ScriptHost {
  private quickJs: QuickJSWASMModule | undefined;
  private instances = new Map<string, Instance>();
  /** Set while QuickJS runs. The watchdog skips every `finally`, so after a stop it stays set. */
  private unsound = true;

  needsRestart(): boolean {
    return this.unsound;
  }

  async restart(): Promise<void> {
    const quickJs = await startQuickJs();
    if (!this.unsound) return;
    this.quickJs = quickJs;
    this.instances = new Map();
    this.unsound = false;
  }

  private withInstance<T>(text: string, work: (instance: Instance) => T): T {
    if (!this.quickJs || this.unsound)
      throw new ScriptFailure('could not run, because another script had just failed.');
    this.unsound = true;
    try {
      let instance = this.instances.get(text);
      if (!instance) this.instances.set(text, (instance = loadScript(this.quickJs, text)));
      const result = work(instance);
      this.unsound = false;
      return result;
    } catch (error) {
      if (!(error instanceof ScriptFailure))
        throw new ScriptFailure('went too deep, or used too much memory.');
      this.unsound = error.fatal;
      throw error;
    }
  }

  /** Rejects with a SourceFault if the script does not parse, or fails while it loads. */
  async compile(source: string): Promise<CompiledScript> {
    const text = prepareScript(source);
    while (this.unsound) await this.restart();
    try {
      guarded(() => this.withInstance(text, () => undefined));
    } catch (error) {
      const cause =
        error instanceof TooSlow
          ? new ScriptFailure('ran past its time limit while loading.')
          : (error as ScriptFailure);
      throw new SourceFault([{ code: 'invalid-script', message: `It ${cause.message}`, line: cause.line }]);
    }
    return { transform: (call) => this.withInstance(text, (instance) => instance.transform(call)) };
  }

  /** Forgets every script's globals. */
  unload(): void {
    const instances = [...this.instances.values()];
    this.instances.clear();
    if (this.unsound) return;
    try {
      for (const instance of instances) instance.dispose();
    } catch {
      this.unsound = true;
    }
  }
}

import type { Service } from '../../shared/api/call';
import type { engineCalls } from '../../shared/api/engine';
import type { HostContext } from './context';

export function engineService(context: HostContext): Service<typeof engineCalls> {
  return {
    checkSources: () => context.runtime.on(context.store().current()).checkSources(),
  };
}

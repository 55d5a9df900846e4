import type { Service } from '../../shared/api/call';
import type { exchangeCalls } from '../../shared/api/exchange';
import type { HostContext } from './context';

export function exchangeService(context: HostContext): Service<typeof exchangeCalls> {
  return {
    read: async ({ input, options }) =>
      (await import('../exchange/read-import')).readImport(input, options, {
        workspace: context.store().current(),
        runtime: context.runtime,
      }),
    previewAsyncApi: async ({ out }) =>
      (await import('../exchange/asyncapi/export')).asyncApiText(
        context.store().current(),
        context.runtime,
        out,
      ),
    export: async (request) =>
      (await import('../exchange/write-export')).writeExport(context.store(), context.runtime, request),
  };
}

import { resolve } from 'node:path';
import type { Service } from '../../shared/api/call';
import type { tracingCalls } from '../../shared/api/tracing';
import { changeMappingFile } from '../tracing/mapping-file';
import type { HostContext } from './context';

export const tracingService = ({ runtime, store }: HostContext): Service<typeof tracingCalls> => ({
  decide: (question) => runtime.on(store().current()).decideTracing(question),
  sampledShare: ({ key, path, topic }) =>
    runtime.on(store().current()).sampledShare(key, { path: resolve(store().folder, path), topic }),
  changeMappings: ({ path, changes }) => changeMappingFile(path, changes),
});

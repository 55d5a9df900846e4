import { resolve } from 'node:path';
import type { Service } from '../../shared/api/call';
import type { tracingCalls } from '../../shared/api/tracing';
import { changeMappingFile } from '../tracing/mapping-file';
import type { HostContext } from './context';

export const tracingService = ({ runtime, store }: HostContext): Service<typeof tracingCalls> => ({
  decide: (question) => runtime.on(store().current()).decideTracing(question),
  sampledShare: ({ key, path }) =>
    runtime.on(store().current()).sampledShare(key, resolve(store().folder, path)),
  changeMappings: ({ path, changes }) => changeMappingFile(path, changes),
});

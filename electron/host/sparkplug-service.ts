import { resolve } from 'node:path';
import type { Service } from '../../shared/api/call';
import type { sparkplugCalls } from '../../shared/api/sparkplug';
import type { TrafficRuntime } from '../traffic/runtime';
import type { HostContext } from './context';

export function sparkplugService(
  context: HostContext,
  worker: TrafficRuntime,
): Service<typeof sparkplugCalls> {
  const jobs = (): ReturnType<TrafficRuntime['on']> => worker.on(context.store().current());
  return {
    live: () => jobs().liveSessions(),
    startCapture: (source) =>
      jobs().checkCapture({ ...source, path: resolve(context.store().folder, source.path) }),
    captureProgress: () => jobs().captureSessions(),
    closeCapture: () => jobs().checkCapture(),
    metrics: ({ topic, payloadBase64 }) =>
      jobs().metrics({ topic, payload: Buffer.from(payloadBase64, 'base64') }),
  };
}

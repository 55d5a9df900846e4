import type { Service } from '../../shared/api/call';
import type { schemaCalls } from '../../shared/api/schemas';
import { inferFromFiles } from '../exchange/read-samples';
import { createRuntime, type Runtime } from '../runtime/runtime';
import type { HostContext } from './context';

export function schemaService(context: HostContext): Service<typeof schemaCalls> {
  // A comparison can take seconds, which the checks and the Run panel must not wait for.
  const comparing = createRuntime();
  context.onClose(() => comparing.stop());
  const jobs = (runtime = context.runtime): ReturnType<Runtime['on']> =>
    runtime.on(context.store().current());
  return {
    compare: ({ old, next }) => jobs(comparing).compareSchemas(old, next),
    checkSample: ({ source, sample }) => jobs().checkSample(source, sample),
    makeSample: ({ source, seed }) => jobs().sampleFor(source, seed),
    describeProtobuf: ({ source }) => jobs().describeProtobuf(source),
    protoText: ({ descriptor }) => jobs().protoTextOf(Buffer.from(descriptor, 'base64')),
    infer: ({ path, ...options }) => inferFromFiles([path], options),
  };
}

import { resolve } from 'node:path';
import type { Service } from '../../shared/api/call';
import type { schemaCalls } from '../../shared/api/schemas';
import type { Compatibility } from '../../shared/schema/compatibility';
import type { Source } from '../../shared/schema/source';
import { inferFromFiles } from '../capture/read-samples';
import { createRuntime, type Runtime } from '../runtime/runtime';
import type { HostContext } from './context';

export function schemaService(context: HostContext): Service<typeof schemaCalls> {
  // A comparison can take seconds, which the checks and the Run panel must not wait for.
  const comparing = createRuntime();
  context.onClose(() => comparing.stop());
  // Nor for a count over a capture, which in turn must not wait for a comparison.
  const counting = createRuntime();
  context.onClose(() => counting.stop());
  const jobs = (runtime = context.runtime): ReturnType<Runtime['on']> =>
    runtime.on(context.store().current());
  const waiting = new Map<string, { sources: [Source, Source]; answer: Promise<Compatibility> }>();
  let turn: Promise<unknown> = Promise.resolve();

  /** Typing asks faster than a hard schema is compared, so a request that still waits gives way to a newer one. */
  function compare(...sources: [Source, Source]): Promise<Compatibility> {
    const key = JSON.stringify(sources.map(({ folder }) => folder));
    const answer =
      waiting.get(key)?.answer ??
      turn.then(() => {
        const newest = waiting.get(key)?.sources ?? sources;
        waiting.delete(key);
        return jobs(comparing).compareSchemas(...newest);
      });
    waiting.set(key, { sources, answer });
    turn = Promise.allSettled([turn, answer]).then(() => undefined);
    return answer;
  }

  return {
    compare: ({ old, next }) => compare(old, next),
    checkSample: ({ source, sample }) => jobs().checkSample(source, sample),
    makeSample: ({ source, seed }) => jobs().sampleFor(source, seed),
    countRefusals: ({ capture, ...request }) =>
      jobs(counting).countRefusals({
        ...request,
        capture: { ...capture, path: resolve(context.store().folder, capture.path) },
      }),
    cancelCount: ({ id }) => jobs(counting).cancelCount(id),
    payloadSchema: ({ source }) => jobs().payloadSchemaOf(source),
    describeProtobuf: ({ source }) => jobs().describeProtobuf(source),
    protoText: ({ descriptor }) => jobs().protoTextOf(Buffer.from(descriptor, 'base64')),
    infer: ({ path, ...options }) => inferFromFiles([path], options),
  };
}

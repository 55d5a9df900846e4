import { randomUUID } from 'node:crypto';
import { resolve } from 'node:path';
import type { Service } from '../../shared/api/call';
import type { engineCalls } from '../../shared/api/engine';
import { readEvent } from '../../shared/engine/event';
import type { TestDraft } from '../../shared/workspace/draft';
import { draftsOf } from '../../shared/workspace/workspace';
import { offendersCsv } from '../../shared/replay/offenders-csv';
import { writeWhole } from '../files/write';
import type { Runtime } from '../runtime/runtime';
import { capturesIn } from '../traffic/captures';
import { requireValues } from '../workspace/environment';
import { checkPins } from '../workspace/pins/check';
import type { HostContext } from './context';

export function engineService(context: HostContext): Service<typeof engineCalls> {
  const jobs = (): ReturnType<Runtime['on']> => context.runtime.on(context.store().current());
  function withAllValues(tests?: readonly TestDraft[]): ReturnType<Runtime['on']> {
    requireValues(context.store(), tests);
    return jobs();
  }
  const tests = (): readonly TestDraft[] => draftsOf(context.store().current(), 'test');
  return {
    checkSources: async () => [...(await jobs().checkSources()), ...checkPins(context.store())],
    run: ({ events, encode, read }) =>
      withAllValues().run(
        events.map((event) => ({ ...readEvent(event), timed: true })),
        encode,
        read,
      ),
    runTests: () => withAllValues(tests()).runTests(),
    traceTest: ({ key }) => withAllValues(tests().filter((test) => test.key === key)).traceTest(key),
    makeSample: (request) => jobs().makeSample(request),
    matchClientId: ({ regex, clientId }) => jobs().matchClientId(regex, clientId),
    newestRecording: () => capturesIn(context.store().folder)[0]?.path ?? null,
    needsTopic: ({ path }) => jobs().needsTopic(resolve(context.store().folder, path)),
    async startReplay({ path, topic }) {
      const id = randomUUID();
      await withAllValues().startReplay(id, {
        path: resolve(context.store().folder, path),
        topic,
        liveSummary: true,
      });
      return { id };
    },
    continueReplay: ({ id }) => jobs().continueReplay(id),
    endReplay: ({ id }) =>
      jobs()
        .replayTotals(id)
        .finally(() => jobs().endReplay(id)),
    exportOffenders: ({ path, offenders }) =>
      writeWhole(resolve(context.store().folder, path), offendersCsv(offenders)),
  };
}

import type { RunAnswer } from '../../shared/api/engine';
import type { ClientEvent, Trace } from '../../shared/engine/trace';
import type { Message, PayloadFields } from '../../shared/mqtt/message';
import type { Problem } from '../../shared/problem';
import type { TestReport } from '../../shared/testing/report';
import { readTest } from '../../shared/testing/test';
import { policySetOf } from '../../shared/workspace/policy-set';
import type { Workspace } from '../../shared/workspace/workspace';
import { needsTopic } from '../capture/read-capture';
import { checkSources } from './check-sources';
import { matchClientId } from './match-client';
import { withReadings } from './read-binary';
import { continueReplay, endReplay, replayTotals, startReplay, type ReplayOptions } from './replay';
import { runTests } from './run-tests';
import type { SampleRequest } from './sample';
import { encoded, tryEvents, withLikelyEncoding, type WrittenEvent } from './try-events';

export interface EngineJobs {
  checkSources(): Promise<Problem[]>;
  /** `encode`: JSON that was typed for a binary schema is encoded first. `read`: binary payloads are decoded for show. */
  run(events: ClientEvent[], encode: boolean, read?: boolean): Promise<RunAnswer>;
  /** The messages as they would go over the wire. Without `encodeWith`, it is the binary schema of the topic, if any. */
  encode(written: WrittenEvent[]): Promise<(Message | undefined)[]>;
  runTests(ids?: string[]): Promise<TestReport>;
  traceTest(key: string): Promise<Trace[]>;
  makeSample(request: SampleRequest): Promise<PayloadFields>;
  matchClientId: typeof matchClientId;
  needsTopic: typeof needsTopic;
  startReplay(id: string, options: ReplayOptions): void;
  continueReplay: typeof continueReplay;
  replayTotals: typeof replayTotals;
  endReplay: typeof endReplay;
}

/** Each reads the workspace before it first waits, so an edit that comes meanwhile does not reach it. */
export const engineJobs = (current: () => Workspace): EngineJobs => ({
  checkSources: () => checkSources(current()),
  async run(events, encode, read) {
    const set = policySetOf(current());
    const written = events.map((event) => (encode ? withLikelyEncoding(set, event) : { event }));
    const traces = await tryEvents(set, written);
    return {
      traces: read ? await Promise.all(traces.map((trace) => withReadings(set, trace))) : traces,
      encodedWith: written.map(({ encodeWith }) => encodeWith ?? null),
    };
  },
  encode(written) {
    const set = policySetOf(current());
    const complete = (each: WrittenEvent): WrittenEvent =>
      each.encodeWith ? each : withLikelyEncoding(set, each.event);
    return Promise.all(written.map(async (each) => (await encoded(set, complete(each))).message));
  },
  runTests: (ids) => runTests(current(), ids),
  traceTest(key) {
    const draft = current().drafts.get(key);
    return tryEvents(
      policySetOf(current()),
      readTest(draft?.kind === 'test' ? draft.json.value : undefined).steps,
    );
  },
  async makeSample(request) {
    const set = policySetOf(current());
    return (await import('./sample')).makeSample(set, request);
  },
  matchClientId,
  needsTopic,
  startReplay: (id, options) => startReplay(id, policySetOf(current()), options),
  continueReplay,
  replayTotals,
  endReplay,
});

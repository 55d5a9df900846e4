import { z } from 'zod';
import type { Trace } from '../engine/trace';
import type { PayloadFields } from '../mqtt/message';
import type { Problem } from '../problem';
import type { ReplayStretch, ReplayTotals } from '../replay/progress';
import type { TestReport } from '../testing/report';
import { call } from './call';
import { captureSource, localPath } from './system';

export interface RunAnswer {
  /** One for each event. */
  traces: Trace[];
  /** For each event, the schema that its JSON was encoded with. */
  encodedWith: (string | null)[];
}

const replayId = z.object({ id: z.string().max(64) });

const offenderRow = z.object({
  topic: z.string(),
  clientId: z.string().optional(),
  total: z.int(),
  invalid: z.int(),
  causes: z.array(z.object({ cause: z.string(), count: z.int() })),
  example: z.object({ payload: z.string().optional(), payloadBase64: z.string().optional() }),
  line: z.int().optional(),
});

export const engineCalls = {
  /** The checks that compile users' schemas and scripts. The window runs the others itself. */
  checkSources: call(z.void()).returns<Problem[]>(),
  /** Takes events as a capture has them. With `encode`, JSON typed for a binary schema is encoded. With `read`, binary payloads come decoded too. */
  run: call(
    z.object({ events: z.array(z.json()).max(10_000), encode: z.boolean(), read: z.boolean().optional() }),
  ).returns<RunAnswer>(),
  runTests: call(z.void()).returns<TestReport>(),
  /** What a saved test's events do now. */
  traceTest: call(z.object({ key: z.string() })).returns<Trace[]>(),
  makeSample: call(
    z.object({ topic: z.string(), valid: z.boolean(), seed: z.int().min(1) }),
  ).returns<PayloadFields>(),
  matchClientId: call(z.object({ regex: z.string(), clientId: z.string() })).returns<boolean>(),
  /** Where the dialog for a capture begins. */
  newestRecording: call(z.void()).returns<string | null>(),
  /** Whether a file may be payloads alone. */
  needsTopic: call(z.object({ path: localPath })).returns<boolean>(),
  startReplay: call(captureSource).returns<{ id: string }>(),
  continueReplay: call(replayId).returns<ReplayStretch>(),
  /** Gives the totals so far, with every offender, unless it had ended by itself. */
  endReplay: call(replayId).returns<ReplayTotals | undefined>(),
  /** As CSV. */
  exportOffenders: call(z.object({ path: localPath, offenders: z.array(offenderRow) })).returns(),
};

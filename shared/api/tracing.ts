import { z } from 'zod';
import type { Problem } from '../problem';
import type { Decision } from '../traces/decision';
import { mappingChanges, type Mapping } from '../tracing/mappings';
import { call } from './call';
import { captureSource, localPath } from './system';

/** The answer of `sluice tracing decide --topic T --json`. */
export interface Decisions {
  /** For a publish from this client. */
  sampling: Decision;
  /** For a delivery to this client. */
  propagation: Decision;
}

/** The answer of `sluice tracing decide --input F --json`. */
export interface SampledShare {
  total: number;
  sampled: number;
  malformed: number;
  /** How something doubtful in the capture was read. */
  notes: string[];
  /** The most frequent first. */
  decisions: (Decision & { count: number })[];
}

/** The answer of `sluice tracing mappings --json`. */
export interface MappingFile {
  role: 'kafka' | 'kinesis';
  mappings: Mapping[];
  problems: Problem[];
}

/** `line` tells apart two mappings with one id. */
const mappingChange = z.object({ id: z.string(), line: z.int().optional(), to: z.enum(mappingChanges) });
export type MappingChange = z.infer<typeof mappingChange>;

const draft = z.object({ key: z.string() });
const question = draft.extend({
  topic: z.string(),
  clientId: z.string(),
  traceparent: z.string().optional(),
});
export type TracingQuestion = z.infer<typeof question>;

export const tracingCalls = {
  decide: call(question).returns<Decisions>(),
  sampledShare: call(draft.extend(captureSource.shape)).returns<SampledShare>(),
  changeMappings: call(z.object({ path: localPath, changes: z.array(mappingChange) })).returns<MappingFile>(),
};

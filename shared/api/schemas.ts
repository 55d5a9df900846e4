import { z } from 'zod';
import { isObject, type JsonObject } from '../json/value';
import type { Compatibility } from '../schema/compatibility';
import type { ProtobufDescription, ProtoText } from '../schema/formats/protobuf/description';
import type { Refusals } from '../replay/refusals';
import { sample, type SampleCheck } from '../schema/sample';
import type { Inferred } from '../capture/samples';
import { call } from './call';
import { captureSource, localPath } from './system';

/** The window sends the source itself, so that an answer never waits for an autosave. */
const source = z.object({
  folder: z.string(),
  settings: z.custom<JsonObject>(isObject),
  files: z.record(z.string(), z.string()).readonly(),
});

const countId = z.string().max(64);

export const schemaCalls = {
  compare: call(z.object({ old: source, next: source })).returns<Compatibility>(),
  checkSample: call(z.object({ source, sample })).returns<SampleCheck>(),
  makeSample: call(z.object({ source, seed: z.int().min(1) })).returns<string>(),
  /** How much of a capture a schema refuses. Null if it was cancelled. */
  countRefusals: call(
    z.object({ id: countId, source, baseline: source, capture: captureSource, filters: z.array(z.string()) }),
  ).returns<Refusals | null>(),
  cancelCount: call(z.object({ id: countId })).returns(),
  /** The text of a JSON Schema of a payload as a script sees it. */
  payloadSchema: call(z.object({ source })).returns<string>(),
  describeProtobuf: call(z.object({ source })).returns<ProtobufDescription>(),
  protoText: call(z.object({ descriptor: z.base64() })).returns<ProtoText>(),
  infer: call(
    z.object({ path: localPath, topic: z.string().optional(), each: z.boolean().optional() }),
  ).returns<Inferred>(),
};

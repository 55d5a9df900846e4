import { schemasFor, type TopicSchema } from '../../shared/engine/schemas-for';
import { Failure } from '../../shared/failure';
import { asObject, type Json } from '../../shared/json/value';
import { payloadBytes, type Payload, type PayloadFields } from '../../shared/mqtt/message';
import { bundleSchema } from '../../shared/schema/bundle';
import { formatOf } from '../../shared/schema/source';
import { toBase64 } from '../../shared/text/bytes';
import { quote } from '../../shared/text/wording';
import type { PolicySet } from '../../shared/workspace/policy-set';
import { likelyValues, invalidValues } from '../formats/json/sample';
import { compileSchema } from '../formats/table';
import { guarded } from '../workers/watchdog';
import { ignoreDiagnostics } from './try-events';

export interface SampleRequest {
  topic: string;
  valid: boolean;
  /** Another seed gives another sample. */
  seed: number;
}

const asText = (value: Json): string => JSON.stringify(value, null, 2);

async function binarySample(
  set: PolicySet,
  { source }: TopicSchema,
  { valid, seed }: SampleRequest,
): Promise<PayloadFields | undefined> {
  const { protobufSample, corruptedBytes } = await import('../formats/protobuf/sample');
  const schema = await compileSchema(source, set.schemas);
  const payload = asText(await protobufSample(source, seed));
  const bytes = payloadBytes(schema.encode(payload, ignoreDiagnostics));
  if (valid) return { payload };
  const spoiled = corruptedBytes(bytes).find((each) => schema.validate(each, ignoreDiagnostics).length > 0);
  return spoiled && { payloadBase64: toBase64(spoiled) };
}

async function jsonSample(
  set: PolicySet,
  schemas: TopicSchema[],
  { valid, seed }: SampleRequest,
): Promise<PayloadFields | undefined> {
  const compiled = await Promise.all(schemas.map(({ source }) => compileSchema(source, set.schemas)));
  const fits = (payload: Payload): boolean =>
    compiled.every((schema) => schema.validate(payload, ignoreDiagnostics).length === 0);
  const documents = schemas.map(({ source }) => bundleSchema(source, set.schemas));

  function findFitting(): Json | undefined {
    // Several schemas mostly describe different fields of one object, so their samples are merged.
    const generators = documents.map((document) => likelyValues(document, seed));
    for (;;) {
      const parts = generators.map((generator) => generator.next());
      if (parts.some(({ done }) => done)) return undefined;
      const values = parts.map(({ value }) => value as Json);
      const merged = Object.fromEntries(values.flatMap((value) => Object.entries(asObject(value))));
      const found = [...values, merged].find((value) => fits(asText(value)));
      if (found !== undefined) return found;
    }
  }

  return guarded(() => {
    const good = findFitting();
    if (valid) return good === undefined ? undefined : { payload: asText(good) };
    const bad = [...invalidValues(good ?? {})].flatMap(
      (ladder) => ladder.map(asText).find((text) => !fits(text)) ?? [],
    );
    return { payload: bad[(seed - 1) % bad.length] ?? 'not JSON' };
  }, 3000);
}

/** A payload that the topic's schemas accept, or one that they refuse. Either way, the validators confirm it. */
export async function makeSample(set: PolicySet, request: SampleRequest): Promise<PayloadFields> {
  const schemas = schemasFor(set, request.topic);
  const [first] = schemas;
  if (!first)
    throw new Failure(`No policy gives the topic ${quote(request.topic)} a schema to make a sample from.`);
  const isJson = ({ source }: TopicSchema): boolean => formatOf(source) === 'json';
  const sample = await (isJson(first)
    ? jsonSample(set, schemas.filter(isJson), request)
    : binarySample(set, first, request));
  if (sample) return sample;
  throw new Failure(
    `No sample was found that fits ${quote(first.id)}. Add one to its "examples", or type one.`,
  );
}

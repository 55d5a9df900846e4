import { schemaChoicesFor, writeReference } from '../../shared/engine/schemas-for';
import type { Reading, Snapshot, StepTrace, Trace } from '../../shared/engine/trace';
import { Failure } from '../../shared/failure';
import { valueAt } from '../../shared/json/pointer';
import { asObject } from '../../shared/json/value';
import type { Payload } from '../../shared/mqtt/message';
import { deserialize, schemaOfStep, serialize } from '../../shared/policy/functions/serdes';
import type { Reference } from '../../shared/policy/policy';
import { describeFormat } from '../../shared/schema/formats';
import { pickVersion } from '../../shared/schema/source';
import type { PolicySet } from '../../shared/workspace/policy-set';
import { compileSchema } from '../formats/runtime';
import { guarded } from '../workers/watchdog';
import { ignoreDiagnostics } from './try-events';

/** Decodes the binary payloads of a trace for people to read. Steps pass a payload on as the same object. */

/** For each payload, the schemas that it may be in, the surest first. */
function schemasByPayload(set: PolicySet, { event, policies }: Trace): Map<Payload, Reference[]> {
  const found = new Map<Payload, Reference[]>();
  const add = (payload: Payload | undefined, references: readonly Reference[]): unknown =>
    payload !== undefined && found.set(payload, [...(found.get(payload) ?? []), ...references]);
  for (const policy of policies) {
    const document = set.policies.find(({ id, kind }) => id === policy.id && kind === policy.kind)?.document;
    for (const { functionId, path, after, error } of policy.steps)
      if (!error && (functionId === serialize.id || functionId === deserialize.id))
        add(after?.payload, [
          schemaOfStep({ arguments: asObject(valueAt(document, [...path, 'arguments'])) }),
        ]);
  }
  const checked = policies.flatMap((policy) =>
    policy.kind === 'data' ? policy.validators.flatMap(({ schemas }) => schemas) : [],
  );
  const fitting = checked.filter(({ violations, undecided }) => violations.length === 0 && !undecided);
  const { message } = event;
  add(
    message?.payload,
    fitting.map(({ id, version }) => ({ id, version: String(version) })),
  );
  if (message) add(message.payload, schemaChoicesFor(set, message.topic).flat());
  return found;
}

async function read(set: PolicySet, payload: Payload, reference: Reference): Promise<Reading | undefined> {
  const source = pickVersion(set.schemas.get(reference.id), reference.version)?.source;
  if (!source || describeFormat(source).payload !== 'binary') return undefined;
  const isLatest = source === set.schemas.get(reference.id)?.at(-1)?.source;
  const known = {
    schema: isLatest ? reference.id : writeReference(reference),
    format: describeFormat(source).title,
  };
  try {
    const schema = await compileSchema(source, set.schemas);
    return { ...known, json: guarded(() => schema.decode(payload, ignoreDiagnostics)) };
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    return { ...known, fault: error.message };
  }
}

/** The same trace, in which each binary message has its `reading`. */
export async function withReadings(set: PolicySet, trace: Trace): Promise<Trace> {
  const readings = new Map<Payload, Reading>();
  for (const [payload, [surest]] of schemasByPayload(set, trace)) {
    const reading = surest && (await read(set, payload, surest));
    if (reading) readings.set(payload, reading);
  }
  if (readings.size === 0) return trace;
  const shown = (message: Snapshot): Snapshot =>
    message.decoded === undefined ? { ...message, reading: readings.get(message.payload) } : message;
  const inStep = ({ before, after, ...step }: StepTrace): StepTrace => ({
    ...step,
    before: before && shown(before),
    after: after && shown(after),
  });
  return {
    ...trace,
    received: trace.event.message && shown(trace.event.message),
    policies: trace.policies.map((policy) => ({ ...policy, steps: policy.steps.map(inStep) })),
    published: trace.published.map(shown),
  };
}

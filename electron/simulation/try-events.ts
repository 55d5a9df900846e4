import type { Diagnostics } from '../../shared/engine/ports';
import { readReference, schemasFor, whyNotEncoded, writeReference } from '../../shared/engine/schemas-for';
import type { ClientEvent, Trace } from '../../shared/engine/trace';
import { Failure } from '../../shared/failure';
import { payloadText } from '../../shared/mqtt/message';
import { pickVersion } from '../../shared/schema/source';
import type { TestStep } from '../../shared/testing/test';
import { quote } from '../../shared/text/wording';
import type { PolicySet } from '../../shared/workspace/policy-set';
import { compileSchema } from '../formats/runtime';
import { guarded } from '../workers/watchdog';
import { createSimulator } from './simulator';

/** Runs events that a person wrote, where JSON may stand in for a binary payload. */

export type WrittenEvent = Omit<TestStep, 'expect'>;

export const ignoreDiagnostics: Diagnostics = { warn: () => undefined, assume: () => undefined };

/** The event as it would go over the wire. Throws a Failure if its JSON does not fit `encodeWith`. */
export async function encoded(set: PolicySet, { event, encodeWith }: WrittenEvent): Promise<ClientEvent> {
  const { message } = event;
  if (encodeWith === undefined || !message) return event;
  const { id, version } = readReference(encodeWith);
  const source = pickVersion(set.schemas.get(id), version)?.source;
  if (!source) throw new Failure(`There is no schema ${quote(encodeWith)} to encode the payload with.`);
  const schema = await compileSchema(source, set.schemas);
  const payload = guarded(() => schema.encode(payloadText(message.payload) ?? '', ignoreDiagnostics));
  return { ...event, message: { ...message, payload } };
}

/** A JSON object typed for a topic whose schema is binary is taken as the content, to be encoded. */
export function withLikelyEncoding(set: PolicySet, event: ClientEvent): WrittenEvent {
  const { message } = event;
  const [schema] = message && !whyNotEncoded(set, message) ? schemasFor(set, message.topic) : [];
  return { event, encodeWith: schema && writeReference(schema) };
}

/** Starts with no client connected. */
export async function tryEvents(set: PolicySet, written: readonly WrittenEvent[]): Promise<Trace[]> {
  const events = await Promise.all(written.map((each) => encoded(set, each)));
  const simulator = createSimulator(set);
  try {
    return await simulator.run(events);
  } finally {
    simulator.close();
  }
}

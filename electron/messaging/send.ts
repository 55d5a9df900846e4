import type { Outgoing } from '../../shared/api/messages';
import { defaultClientId } from '../../shared/engine/event';
import { Failure } from '../../shared/failure';
import { samePayload, type Message } from '../../shared/mqtt/message';
import { countOf, quote } from '../../shared/text/wording';
import {
  formatTraceparent,
  newTraceparent,
  traceparentName,
  tracestateName,
} from '../../shared/tracing/traceparent';
import type { Receipt } from '../../shared/traffic/receipt';
import { sendFault } from '../../shared/traffic/sendable';
import type { EngineJobs } from '../simulation/engine-jobs';
import type { Access } from './access';
import { openPublisher } from './publisher';

/** Gives the payload in the binary format of its topic. */
export async function withEncodedPayload(
  jobs: Pick<EngineJobs, 'encode'>,
  outgoing: Outgoing,
): Promise<Outgoing> {
  const [encoded] = await jobs.encode([
    { event: { type: 'publish', clientId: defaultClientId, message: outgoing } },
  ]);
  if (encoded && !samePayload(encoded.payload, outgoing.payload))
    return { ...outgoing, payload: encoded.payload };
  throw new Failure(
    `There is nothing to encode: that takes a JSON object, and a policy that gives ${quote(outgoing.topic)} a binary schema.`,
  );
}

const sizeOf = ({ payload }: Message): string => countOf(Buffer.byteLength(payload), 'byte');

/** Publishes one message over a connection of its own. */
export async function send({ clientConfig, audit }: Access, outgoing: Outgoing): Promise<Receipt> {
  const trace = outgoing.startTrace ? newTraceparent() : undefined;
  const userProperties = trace
    ? [
        ...outgoing.userProperties.filter(({ name }) => name !== traceparentName && name !== tracestateName),
        { name: traceparentName, value: formatTraceparent(trace) },
      ]
    : outgoing.userProperties;
  const message = { ...outgoing, userProperties };
  const fault = sendFault(message);
  if (fault) throw new Failure(fault);
  const { clientId, topic, retain } = outgoing;
  const publisher = await openPublisher(clientConfig, clientId ? { clientId } : {});
  let outcome = 'no answer';
  try {
    const receipt = await publisher.publish(message);
    outcome = receipt.outcome;
    return { ...receipt, traceId: trace?.traceId };
  } finally {
    const as = clientId ? ` as ${quote(clientId)}` : '';
    audit(`Published ${sizeOf(message)}${retain ? ', retained,' : ''} to ${quote(topic)}${as}: ${outcome}`);
    await publisher.close();
  }
}

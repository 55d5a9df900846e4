import { Failure } from '../failure';
import { isObject, type Json } from '../json/value';
import type { Qos, UserProperty } from '../mqtt/message';
import { topicFault } from '../mqtt/topic';
import { quote } from '../text/wording';
import type { Snapshot } from './trace';

/** Messages as scripts see them, and back. */

export const toScript = ({ topic, qos, retain, userProperties, decoded }: Snapshot): string =>
  `{"topic":${JSON.stringify(topic)},"qos":${qos},"retain":${retain},"userProperties":${JSON.stringify(userProperties)},"payload":${decoded}}`;

const isText = (value: Json | undefined): value is string | number | boolean =>
  typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean';

/** `what` starts each complaint: "The script "x" returned a message". `defaults` fills in QoS and retain. */
export function fromScript(publish: Json | undefined, defaults: Snapshot, what: string): Snapshot {
  const refuse = (fault: string): never => {
    throw new Failure(`${what} ${fault}.`);
  };
  if (!isObject(publish)) return refuse('that is not an object with a topic and a payload');
  const { topic, payload } = publish;
  const qos = publish.qos ?? defaults.qos;
  const retain = publish.retain ?? defaults.retain;
  const properties = publish.userProperties ?? [];
  if (typeof topic !== 'string') return refuse('with no topic');
  const fault = topic === defaults.topic ? undefined : topicFault(topic);
  if (fault) return refuse(`whose topic ${quote(topic)} is not valid: ${fault}`);
  if (payload === undefined) return refuse('with no payload');
  if (qos !== 0 && qos !== 1 && qos !== 2) return refuse('whose qos is not 0, 1 or 2');
  if (typeof retain !== 'boolean') return refuse('whose retain is not true or false');
  if (!Array.isArray(properties)) return refuse('whose userProperties is not an array');
  const userProperties = properties.map((property): UserProperty =>
    isObject(property) && isText(property.name) && isText(property.value)
      ? { name: String(property.name), value: String(property.value) }
      : refuse('with a user property that is not { name, value }'),
  );
  return {
    topic,
    payload: defaults.payload,
    qos: qos satisfies Qos,
    retain,
    userProperties,
    decoded: JSON.stringify(payload),
  };
}

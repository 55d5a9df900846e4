import { Failure } from '../failure';
import { isObject, type Json } from '../json/value';
import type { Qos, UserProperty } from '../mqtt/message';
import { topicFault } from '../mqtt/topic';
import { quote } from '../text/wording';
import type { ScriptMessage } from './ports';
import type { Snapshot } from './trace';

/** Checks the messages that scripts give back. */

const isText = (value: Json | undefined): value is string | number | boolean =>
  typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean';

/** `what` starts each complaint: "The script "x" returned a message". `defaults` fills in QoS and retain. */
export function fromScript(publish: ScriptMessage | false, defaults: Snapshot, what: string): Snapshot {
  const refuse = (fault: string): never => {
    throw new Failure(`${what} ${fault}.`);
  };
  if (!publish) return refuse('that is not an object with a topic and a payload');
  const { fields, payload } = publish;
  const topic = fields[0];
  const qos = fields[1] ?? defaults.qos;
  const retain = fields[2] ?? defaults.retain;
  const properties = fields[3] ?? [];
  if (typeof topic !== 'string') return refuse('with no topic');
  const fault = topic === defaults.topic ? undefined : topicFault(topic);
  if (fault) return refuse(`whose topic ${quote(topic)} is not valid: ${fault}`);
  if (payload === '') return refuse('with no payload');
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
    decoded: payload,
  };
}

import { payloadBytes, payloadText } from '../mqtt/message';
import { topicFault } from '../mqtt/topic';
import { quote } from '../text/wording';
import type { WireMessage } from './message';

const maxFieldBytes = 65_535;
const maxExpiry = 2 ** 32 - 1;

/** Why MQTT has no way to carry this message, or undefined if it has. */
export function sendFault({
  topic,
  payload,
  userProperties,
  properties = {},
}: WireMessage): string | undefined {
  const {
    contentType = '',
    responseTopic,
    correlationData = '',
    messageExpiryInterval: expiry = 0,
  } = properties;
  const fault = topicFault(topic);
  if (fault) return `The topic ${quote(topic)} is not valid: ${fault}.`;
  const responseFault = responseTopic === undefined ? undefined : topicFault(responseTopic);
  if (responseFault) return `The response topic is not valid: ${responseFault}.`;
  const texts = [contentType, ...userProperties.flatMap(({ name, value }) => [name, value])];
  if (texts.some((text) => text.includes('\0')))
    return 'A property holds a null character, which MQTT forbids.';
  if ([...texts, correlationData].some((field) => payloadBytes(field).length > maxFieldBytes))
    return 'A property is longer than the limit of 65,535 bytes.';
  if (!Number.isInteger(expiry) || expiry < 0 || expiry > maxExpiry)
    return `The expiry must be a whole number of seconds, from 0 to ${maxExpiry}.`;
  if (properties.payloadFormatIndicator && payloadText(payload) === undefined)
    return 'The payload is marked as UTF-8, but is not.';
  return undefined;
}

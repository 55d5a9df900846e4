import { readEvent } from '../../engine/event';
import { Failure } from '../../failure';
import { toBase64 } from '../../text/bytes';
import { quote } from '../../text/wording';
import { binaryFault, looksBinary, timeOf } from '../fields';
import { mostly, type CaptureFormat, type CaptureReader, type Head } from '../format';
import { groupLines, type Grouping } from '../split-lines';
import { isScalar, topicEndIn } from './topic-end';

/** "TOPIC PAYLOAD", as mosquitto_sub prints it with -v, or with -F and a time in front. */

const maxKnownTopics = 10_000;

/** What -d and -W print between the messages. */
const chatter = /^(Client .* (sending|received) [A-Z]{6,}|Subscribed \(mid: |Timed out$)/;
const leadingTime =
  /^\[?(\d{4}-\d\d-\d\d[T ]\d\d:\d\d[\d:.,]*Z?(?:[+-]\d\d:?\d\d)?|1\d{9}(?:\d{3}|\.\d+)?)\]?[ \t]+/;
const hexBytes = /^([\da-f]{2})*$/i;

/** A payload of several lines is indented JSON or XML. It ends at a line that is not indented. */
const grouping: Grouping = {
  staysOpen: (line, isFirst) =>
    isFirst ? / [{[<]/.test(line) && !/[}\]]$/.test(line) : !/^[}\]]/.test(line),
  continues: (line) => /^([\s"<{}[\]]|$)/.test(line),
};
const split: CaptureReader['split'] = (take) => groupLines(grouping, take);

interface Parts {
  time?: string;
  topic: string;
  payload: string;
  isGuess: boolean;
}

function partsOf(text: string, isKnown: (topic: string) => boolean = () => false): Parts | undefined {
  const [prefix = '', time] = leadingTime.exec(text) ?? [];
  const rest = text.slice(prefix.length);
  const end = topicEndIn(rest.split('\n', 1)[0] ?? '', isKnown);
  if (!end) return undefined;
  const [topic, payload] = [rest.slice(0, end.at), rest.slice(end.at + 1)];
  // Without a slash, only a clear payload tells a message from a line of prose.
  const isMessage = topic.includes('/') || /^[{[]/.test(payload) || !/\s/.test(rest.replace(' ', ''));
  return isMessage && !/^[\s#]|["{}]/.test(topic)
    ? { time, topic, payload: payload.replace(/\n+$/, ''), isGuess: end.isGuess }
    : undefined;
}

function isClear(parts: Parts | undefined, { mayBeBare }: Head): boolean {
  if (!parts || /[,;|]|^(\d+\/\d+|[a-z]*:?\/\/|[-<])/.test(parts.topic)) return false;
  const isValue = /^\{\s*"/.test(parts.payload) || (!mayBeBare && isScalar(parts.payload));
  return /^\S*\/|^[^:]+\/\S/.test(parts.topic) || (isValue && !parts.topic.endsWith(':'));
}

/** Short hex may be a number or a colour, and some lengths are those of digests. */
const isSurelyHex = (text: string): boolean =>
  /[a-f]/i.test(text) && text.length > 8 && (![32, 40, 64].includes(text.length) || text.startsWith('7b22'));

const bytesOfHex = (hex: string): Uint8Array =>
  Uint8Array.from(hex.match(/../g) ?? [], (pair) => parseInt(pair, 16));

function lineReader(first: Parts[], { note }: Head): CaptureReader['read'] {
  // HiveMQ's command line prints "TOPIC: PAYLOAD".
  const hasColons = first.every(({ topic }) => topic.endsWith(':'));
  const isHex =
    first.every(({ payload }) => hexBytes.test(payload)) && first.some(({ payload }) => isSurelyHex(payload));
  if (isHex) note('The payloads are read as hexadecimal, as mosquitto_sub -F %x writes them.');
  const known = new Set<string>();
  return (text, line) => {
    if (chatter.test(text)) return undefined;
    const parts = partsOf(text, (topic) => known.has(topic));
    if (!parts) throw new Failure('it is not a topic, a space and a payload');
    const { time, topic, payload, isGuess } = parts;
    if (looksBinary(text)) throw new Failure(binaryFault);
    if (isHex && !hexBytes.test(payload))
      throw new Failure('its payload is not hexadecimal, as the first ones are');
    if (isGuess)
      note(
        `On line ${line} the topic is taken to be ${quote(topic)}, but this form does not show where it ends. mosquitto_sub -F %j does.`,
        'topic',
      );
    else if (known.size < maxKnownTopics) known.add(topic);
    return readEvent({
      topic: hasColons ? topic.replace(/:$/, '') : topic,
      ...(isHex
        ? { payloadBase64: toBase64(bytesOfHex(payload)) }
        : { payload: payload === '(null)' ? '' : payload }),
      timestamp: timeOf(time, line, note),
    });
  };
}

export const topicLines: CaptureFormat = {
  name: 'mosquitto_sub -v',
  open(head) {
    const records = head.records(split).filter((text) => text.trim() && !chatter.test(text));
    const first = records.map((text) => partsOf(text));
    if (!mostly(first, (parts) => isClear(parts, head))) return undefined;
    return {
      split,
      read: lineReader(
        first.flatMap((parts) => parts ?? []),
        head,
      ),
    };
  },
};

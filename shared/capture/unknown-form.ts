import { Failure } from '../failure';
import { looksBinary } from './fields';
import type { Head } from './format';

/** The file may be payloads alone, which a topic would make readable. */
export class TopicNeeded extends Failure {}

const otherFiles: [start: RegExp, what: string][] = [
  [/^PK\p{Cc}{2}/u, 'it is a workbook or a zip archive. Save the messages as CSV, or unpack them'],
  [/^\p{Cc}‹\p{Cc}/u, 'it is compressed with gzip. Unpack it, or pipe it in with zcat'],
  [
    /^(ÔÃ²¡|¡²ÃÔ|M<²¡|\n+[^]{4}M<\+)/,
    'it holds network packets. Export their MQTT topics and payloads as CSV',
  ],
];

/** Why a file cannot be read as messages at all. Undefined for text. */
export function binaryFileFault({ text, lines }: Head, name: string): Failure | undefined {
  const isBinary =
    2 * lines.filter(looksBinary).length > lines.length || (lines.length === 0 && looksBinary(text));
  const what =
    otherFiles.find(([start]) => start.test(text))?.[1] ?? (isBinary ? 'it is not text' : undefined);
  return what === undefined ? undefined : new Failure(`Cannot read ${name} as messages: ${what}.`);
}

export function unknownForm({ text }: Head, name: string): Failure {
  if (/^\s*(<\?xml|<root|- )/.test(text) && /[<\s]messages[>:]/.test(text))
    return new Failure(`${name} looks like an export of MQTTX. Export it as JSON or CSV instead.`);
  return new TopicNeeded(
    `${name} holds no event in a form that Sluice knows. A capture has one JSON object on each line or in an array, ` +
      'with "topic" and "payload"; or CSV with these in its header; or what mosquitto_sub prints with -v or -F %j. ' +
      'If it holds payloads alone, give their topic with --topic.',
  );
}

import { readEvent } from '../../engine/event';
import { Failure } from '../../failure';
import { binaryFault, looksBinary, timeOf } from '../fields';
import type { CaptureFormat } from '../format';
import { groupLines, type Grouping } from '../split-lines';

const heading = /^(?:received_at: (\S+), )?topic: (.+?), qos: ([012])(, .*)?$/;

/** A payload runs to the next heading. */
const grouping: Grouping = {
  staysOpen: (line, isFirst) => !isFirst || heading.test(line),
  continues: (line) => !heading.test(line),
};

/** What `mqttx sub` prints by default: a line about the message, its payload, and an empty line. */
export const mqttxLog: CaptureFormat = {
  name: 'mqttx sub',
  open({ lines, note }) {
    if (!lines.some((line) => heading.test(line))) return undefined;
    return {
      split: (take) => groupLines(grouping, take),
      read(text, line) {
        const [first = '', ...rest] = text.split('\n');
        const [, time, topic, qos, more = ''] = heading.exec(first) ?? [];
        // What comes before the first message says how the connection goes.
        if (topic === undefined) return undefined;
        if (more.includes('userProperties: '))
          throw new Failure('its user properties run into its payload: record with --output-mode clean');
        const payload = rest.join('\n').replace(/\n$/, '');
        if (looksBinary(payload) || payload.includes('\uFFFD')) throw new Failure(binaryFault);
        const retain = more.includes('retain: true');
        return readEvent({ topic, payload, qos: Number(qos), retain, timestamp: timeOf(time, line, note) });
      },
    };
  },
};

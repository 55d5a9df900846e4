import { mostly, type CaptureFormat, type CaptureReader } from '../format';
import { isEnvelope, jsonRecordReader } from '../json-record';
import { splitJson } from '../split-json';

const split: CaptureReader['split'] = (take) => splitJson({ splitsArrays: true, unwraps: true }, take);

/** An array of messages, indented objects one after another, or an export of MQTTX's connections. */
export const jsonDocument: CaptureFormat = {
  name: 'JSON',
  open(head) {
    const objects = head.records(split).filter((text) => text.startsWith('{'));
    return mostly(objects, (text) => isEnvelope(text, head))
      ? { split, read: jsonRecordReader(head) }
      : undefined;
  },
};

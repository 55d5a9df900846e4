import { mostly, type CaptureFormat } from '../format';
import { isComment, isEnvelope, jsonRecordReader } from '../json-record';
import { splitLines } from '../split-lines';

/** One object a line, so that a damaged line costs only itself. Sluice's own form, and mosquitto_sub -F %j or %J. */
export const jsonLines: CaptureFormat = {
  name: 'JSON Lines',
  open(head) {
    const objects = head.lines.filter((line) => line.trimStart().startsWith('{'));
    const first = head.lines.find((line) => !isComment(line)) ?? '';
    const isMessage = (line: string): boolean => isEnvelope(line, head);
    const isSpreadOut = /^\s*(\[|\{\s*$|\{[^\n]*[[{,]\s*$)/.test(first) && !mostly(head.lines, isMessage);
    const isArray = /^\s*\[\s*(\{|$)/.test(first);
    if (isArray || isSpreadOut || !(head.mayBeBare ? mostly(objects, isMessage) : objects.some(isMessage)))
      return undefined;
    return { split: splitLines, read: jsonRecordReader(head) };
  },
};

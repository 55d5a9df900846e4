import { readEvent } from '../../engine/event';
import { Failure } from '../../failure';
import { parseTime } from '../../text/time';
import { timeOf } from '../fields';
import { mostly, type CaptureFormat } from '../format';
import { cellsOf, rowSplitter, separators } from './csv-row';

const isTime = (cell = ''): boolean => parseTime(cell.trim()) !== undefined || /^1\d{9}[\d.]*$/.test(cell);

/** A space is allowed only before JSON: "a/b 21,5" is a topic, a space and a number. */
const startsMessage = ([topic = '', payload]: string[]): boolean =>
  payload !== undefined &&
  /^[^{"]*\/[^{"]*$/.test(topic) &&
  /\p{L}/u.test(topic) &&
  (!/\s/.test(topic) || payload.startsWith('{'));

/** "TOPIC,PAYLOAD", perhaps after a time, as Home Assistant's dump and many scripts write it. */
export const csvWithoutHeader: CaptureFormat = {
  name: 'CSV without a header',
  open({ lines, note }) {
    for (const separator of separators) {
      const rows = lines.map((line) => cellsOf(line, separator));
      const first = mostly(rows, ([cell]) => isTime(cell)) ? 1 : 0;
      if (!mostly(rows, (cells) => startsMessage(cells.slice(first)))) continue;
      // More cells in every row are other columns. In only some, they are the commas of a payload.
      const width = rows[0]?.length ?? 0;
      const hasMore = width > first + 3 && rows.every(({ length }) => length === width);
      if (hasMore)
        note(`With no header, column ${first + 1} is taken as the topic and the next as the payload.`);
      return {
        split: rowSplitter(separator),
        read(text, line) {
          const cells = cellsOf(text, separator);
          const [topic, ...rest] = cells.slice(first);
          if (rest.length === 0) throw new Failure('it has no payload after its topic');
          const isWhole = hasMore || /^[{[]/.test(rest[0] ?? '');
          const timestamp = first === 1 ? timeOf(cells[0], line, note) : undefined;
          return readEvent({
            topic: topic?.trim(),
            payload: isWhole ? rest[0] : rest.join(separator),
            timestamp,
          });
        },
      };
    }
    return undefined;
  },
};

import type { Offender } from '../../shared/replay/offenders';
import { countOf, shorten } from '../../shared/text/wording';
import { section } from './sections';

const shownOffenders = 20;
const shownCauses = 3;

function linesOf({ topic, clientId, total, invalid, causes, example, line }: Offender): string[] {
  const payload =
    example.payload === undefined ? 'a binary payload' : shorten(example.payload.replace(/\s+/g, ' '), 100);
  return [
    `  ${topic}${clientId === undefined ? '' : ` (${clientId})`}: ${invalid.toLocaleString('en-US')} of ${countOf(total, 'message')} invalid`,
    ...causes
      .slice(0, shownCauses)
      .map(({ cause, count }) => `    ${count.toLocaleString('en-US')} × ${cause}`),
    `    as ${line === undefined ? 'in' : `on line ${line}`}: ${payload}`,
  ];
}

export function offenderLines(offenders: readonly Offender[], unlistedInvalid = 0): string[] {
  const more = offenders.length - shownOffenders;
  return section('Offenders', [
    ...offenders.slice(0, shownOffenders).flatMap(linesOf),
    ...(more > 0 ? [`  and ${more.toLocaleString('en-US')} more; --json lists all`] : []),
    ...(unlistedInvalid > 0
      ? [`  ${countOf(unlistedInvalid, 'more invalid message')} came from senders past the limit.`]
      : []),
  ]);
}

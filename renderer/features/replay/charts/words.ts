import type { PolicySeries, Timeline } from '../../../../shared/replay/timeline';

const number = (count: number): string => count.toLocaleString('en-US');
export const sumOf = (counts: readonly number[]): number => counts.reduce((sum, count) => sum + count, 0);

const day = 86_400_000;

/** A place on the axis: a local time, with its date if the chart is longer than a day, or a message's number. */
export function placeText({ axis, step, policies }: Timeline, value: number): string {
  if (axis === 'order') return number(value);
  const isLong = step * (policies[0]?.valid.length ?? 0) > day;
  return new Date(value).toLocaleString('en-GB', {
    ...(isLong ? { day: 'numeric', month: 'short' } : { second: '2-digit' }),
    hour: '2-digit',
    minute: '2-digit',
  });
}

export function intervalText(timeline: Timeline, at: number): string {
  const { axis, start, step } = timeline;
  const from = start + at * step;
  if (axis === 'time') return `${placeText(timeline, from)} to ${placeText(timeline, from + step)}`;
  return step === 1
    ? `message ${number(from + 1)}`
    : `messages ${number(from + 1)} to ${number(from + step)}`;
}

export const countsText = (valid: number, invalid: number): string =>
  `${number(valid)} valid, ${number(invalid)} invalid`;

/** What the picture shows, for those who cannot see it. */
export function describeSeries(timeline: Timeline, { id, valid, invalid }: PolicySeries): string {
  const totals = `${id}: ${countsText(sumOf(valid), sumOf(invalid))}.`;
  const peak = Math.max(0, ...invalid);
  if (peak === 0) return totals;
  const [first, worst] = [invalid.findIndex((count) => count > 0), invalid.indexOf(peak)];
  return `${totals} The first invalid: ${intervalText(timeline, first)}. The most, ${number(peak)}: ${intervalText(timeline, worst)}.`;
}

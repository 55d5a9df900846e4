import { printable } from '../text/wording';
import type { Trace } from './trace';
import { violationsOf } from './result';

/** A trace in one line: "dropped by gps: latitude is 120, above the maximum of 90". */
export function headlineOf({ event, outcome, reason, policies, published }: Trace): string {
  const invalid = policies.flatMap((policy) =>
    policy.kind === 'data' && !policy.valid ? violationsOf(policy) : [],
  );
  const why = invalid[0]?.message;
  if (outcome !== 'delivered') {
    const stopper = policies.findLast(({ steps }) =>
      steps.some(({ ending }) => ending && ending.kind !== 'redirect'),
    );
    const cause = reason ?? why;
    return printable(`${outcome}${stopper ? ` by ${stopper.id}` : ''}${cause ? `: ${cause}` : ''}`);
  }
  if (!event.message) return `${event.type} accepted`;
  const topic = published[0]?.topic ?? '';
  const fate = topic === event.message.topic ? `delivered to ${topic}` : `redirected to ${topic}`;
  return printable(why ? `${fate}, though invalid: ${why}` : fate);
}

import { shareOf } from '../replay/tally';
import { countOf } from '../text/wording';
import type { Effect } from './effect';
import type { Cause, ShadowChange, ShadowReport } from './report';

/** A shadow run's findings, as the app and the command line both say them. */

const phrases: Record<Effect, (share: string) => string> = {
  disconnect: (share) => `Would disconnect the sender of ${share}`,
  drop: (share) => `Would drop ${share}`,
  redirect: (share) => `Would redirect ${share}`,
  'let-through': (share) => `Would let through ${share}`,
  alter: (share) => `Would alter ${share}`,
  flag: (share) => `Would find ${share} invalid, but deliver them`,
};

/** "Would drop 3.2% of 18,400 messages". */
export const describeChange = ({ effect, count }: ShadowChange, total: number): string =>
  phrases[effect](`${shareOf(count, total)} of ${countOf(total, 'message')}`);

/** "571 because unit is missing". */
export const describeCause = ({ cause, count }: Cause): string =>
  `${count.toLocaleString('en-US')} because ${cause}`;

/** The gravest change and its commonest cause. */
export function headlineOfShadow({ changes: [change], total }: ShadowReport): string {
  if (total === 0) return 'There is no message to compare on';
  if (!change) return `Nothing would change for ${countOf(total, 'message')}`;
  return [describeChange(change, total), ...change.causes.slice(0, 1).map(describeCause)].join('; ');
}

export const subscriberNote =
  "A subscriber cannot see the publisher's client id, or what the broker already dropped. So behavior policies are left out, scripts take all messages for one client's, and what the broker altered is seen as altered.";

/** What the broker said to a publish. It is also `sluice send --json`, so its fields are stable. */
export interface Receipt {
  /** `sent`: with QoS 0, the broker says nothing. */
  outcome: 'sent' | 'accepted' | 'refused' | 'disconnected';
  reason?: string;
  traceId?: string;
}
import { sentence } from '../text/wording';

const outcomes: Record<Receipt['outcome'], string> = {
  sent: 'Sent. With QoS 0, the broker does not say whether it took the message',
  accepted: 'The broker accepted the message',
  refused: 'The broker refused the message',
  disconnected: 'The broker ended the connection',
};

export const describeReceipt = ({ outcome, reason }: Receipt): string =>
  sentence(reason ? `${outcomes[outcome]}: ${reason}` : outcomes[outcome]);

export const wasRejected = ({ outcome }: Receipt): boolean =>
  outcome === 'refused' || outcome === 'disconnected';

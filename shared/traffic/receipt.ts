import type { Receipt } from '../api/messages';
import { sentence } from '../text/wording';

const outcomes: Record<Receipt['outcome'], string> = {
  sent: 'Sent. With QoS 0, the broker does not say whether it took the message',
  accepted: 'The broker accepted the message',
  refused: 'The broker refused the message',
  disconnected: 'The broker ended the connection',
};

export const describeReceipt = ({ outcome, reason }: Receipt): string =>
  sentence(reason ? `${outcomes[outcome]}: ${reason}` : outcomes[outcome]);

export const wasTurnedDown = ({ outcome }: Receipt): boolean =>
  outcome === 'refused' || outcome === 'disconnected';

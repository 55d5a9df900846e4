import { accessTo, type Access } from '../../electron/messaging/access';
import { connectionOf, type BrokerOptions } from '../broker';
import { printAside } from '../output';

export const accessOf = ({ broker }: Pick<BrokerOptions, 'broker'>): Promise<Access> =>
  accessTo(connectionOf(broker), {
    via: 'command line',
    onAuditFailure: (message) => printAside(`warning: ${message}`),
  });

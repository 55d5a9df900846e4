import { openLink } from '../electron/brokers/link';
import { resolveBroker } from '../electron/brokers/resolve';

/** The baseline of `sluice plan`: a process that only lists the broker at the address that it is given. */

const link = await openLink(resolveBroker(process.argv[2] ?? ''), {
  via: 'command line',
  onAuditFailure: console.error,
});
console.log((await link.broker.list()).size);

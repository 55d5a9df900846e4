import { userInfo } from 'node:os';
import { addressOf, type Connection } from '../../shared/broker/connection';
import { titleOf } from '../../shared/broker/product';
import { messageOf } from '../../shared/failure';
import { quote } from '../../shared/text/wording';
import { appendAudit } from '../audit/audit-log';
import { audited } from '../audit/audited-broker';
import type { Broker } from './broker';
import { BrokerError } from './broker-error';
import { detectEdge, detectEnterprise } from './data-hub/detect';
import { detectMaps } from './maps/detect';
import { reachOf, requireSecret, type Reach } from './reach';
import { usualPatience, type Patience } from './retry';

/** A broker that has been reached and recognised. */
export interface Link {
  /** All that is asked of it goes into the audit log. */
  broker: Broker;
  /** Lists it without a line in the audit log, for the app's own periodic look. */
  glance: Broker['list'];
  patience: Patience;
  user: string;
  audit(event: string): void;
}

export interface LinkOptions {
  /** For the audit log. */
  via: 'app' | 'command line';
  /** Told once if the audit log cannot be written. That never stops a publish half way. */
  onAuditFailure(message: string): void;
  patience?: Patience;
  /** The app's own attempts to come back are only logged once one works. */
  isRetry?: boolean;
}

function accountName(): string {
  try {
    return userInfo().username;
  } catch {
    // A container's user may have no name.
    return 'unknown';
  }
}

async function detect(reach: Reach): Promise<Broker> {
  const { connection } = reach;
  if (connection.rest === undefined) return (await import('./maps/mqtt-client')).mapsOverMqtt(reach);
  if (connection.auth !== 'none') requireSecret(reach, 'login');
  const broker = (await detectEdge(reach)) ?? (await detectMaps(reach)) ?? (await detectEnterprise(reach));
  if (broker) return broker;
  throw new BrokerError(
    `${connection.rest} answers, but not as HiveMQ Data Hub or MAPS Messaging. Check that it is the address of the REST API, and that Data Hub is enabled.`,
  );
}

export async function openLink(connection: Connection, options: LinkOptions): Promise<Link> {
  const { patience = usualPatience } = options;
  const user = connection.username || accountName();
  const node = new URL(addressOf(connection)).host;
  const source = `${connection.rest === undefined ? 'mqtt' : 'rest-api'} [Sluice ${options.via}]`;
  let ip = 'unknown';
  let hasComplained = false;

  function audit(event: string): void {
    try {
      appendAudit({ user, ip, node, source, event });
    } catch (error) {
      if (!hasComplained) options.onAuditFailure(messageOf(error));
      hasComplained = true;
    }
  }

  try {
    const onLocalAddress = (address = ip): string => (ip = address);
    const broker = await detect({ ...(await reachOf(connection, patience)), onLocalAddress });
    audit(`Connected to ${titleOf(broker.info)} as ${quote(connection.name)}`);
    return {
      broker: audited(broker, audit),
      glance: broker.list,
      patience,
      user,
      audit,
    };
  } catch (error) {
    if (!options.isRetry) audit(`Failed to connect: ${messageOf(error)}`);
    throw error;
  }
}

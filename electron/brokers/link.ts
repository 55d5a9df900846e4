import type { Connection } from '../../shared/broker/connection';
import { titleOf } from '../../shared/dialects';
import type { Secrets } from '../../shared/broker/secrets';
import { messageOf } from '../../shared/failure';
import { quote } from '../../shared/text/wording';
import { audited } from './audited-broker';
import { auditorOf, type Auditor, type AuditOptions } from './auditor';
import type { Broker } from './broker';
import { detect } from './detect';
import { defaultRetryPolicy, type RetryPolicy } from './retry';
import { secretsOf } from './secrets';

/** A broker that has been reached and recognised. */
export interface Link extends Pick<Auditor, 'user' | 'audit'> {
  /** All that is asked of it goes into the audit log. */
  broker: Broker;
  /** Lists it without a line in the audit log, for the app's own periodic look. */
  listUnaudited: Broker['list'];
  retryPolicy: RetryPolicy;
}

export interface LinkOptions extends AuditOptions {
  /** In place of those that the connection has. */
  secrets?: Secrets;
  retryPolicy?: RetryPolicy;
  /** The app's own attempts to come back are only logged once one works. */
  isRetry?: boolean;
}

export async function openLink(connection: Connection, options: LinkOptions): Promise<Link> {
  const { retryPolicy = defaultRetryPolicy } = options;
  const { user, audit, onLocalAddress } = auditorOf(connection, options);
  try {
    const secrets = options.secrets ?? (await secretsOf(connection));
    const broker = await detect({ connection, secrets, retryPolicy, onLocalAddress });
    audit(`Connected to ${titleOf(broker.info)} as ${quote(connection.name)}`);
    return { broker: audited(broker, audit), listUnaudited: broker.list, retryPolicy, user, audit };
  } catch (error) {
    if (!options.isRetry) audit(`Failed to connect: ${messageOf(error)}`);
    throw error;
  }
}

import { errorDetailsOf } from '../electron/brokers/broker-error';
import { openLink, type Link } from '../electron/brokers/link';
import { resolveBroker } from '../electron/brokers/resolve';
import { targetOf, type OnlineTarget, type Target } from '../electron/publish/target';
import { isAddress, isUnverified, type Connection } from '../shared/broker/connection';
import { Failure, messageOf } from '../shared/failure';
import { quote } from '../shared/text/wording';
import { workspaceWithValues } from './environment';
import type { CommonOptions } from './options';
import { printAside, showProgress } from './output';
import { withRuntime } from './workspace';

export interface BrokerOptions extends CommonOptions {
  broker: string;
}

/** The connection that `--broker` names, for a command that is about to use it. */
export function connectionOf(broker: string): Connection {
  const connection = resolveBroker(broker);
  if (isUnverified(connection))
    printAside(`warning: ${quote(connection.name)} does not verify the broker's certificate.`);
  return connection;
}

/** Lends a link to one piece of work, and closes it afterwards so that the command can exit. */
export async function withLink<T>(
  { broker }: BrokerOptions,
  work: (link: Link) => T | Promise<T>,
): Promise<T> {
  const connection = connectionOf(broker);
  showProgress(`Connecting to ${connection.name}…`);
  const link = await openLink(connection, {
    via: 'command line',
    onAuditFailure: (message) => printAside(`warning: ${message}`),
  }).catch((error: unknown) => {
    if (!isAddress(broker) || connection.auth !== 'none' || !errorDetailsOf(error).needsLogin) throw error;
    throw new Failure(
      `${messageOf(error)} Set SLUICE_USERNAME and SLUICE_PASSWORD, or SLUICE_TOKEN.`,
      'refused',
    );
  });
  showProgress('');
  try {
    return await work(link);
  } finally {
    await link.broker.close();
  }
}

/** The workspace and the broker, which is not contacted. */
export function withTarget<T>(options: BrokerOptions, work: (target: Target) => Promise<T>): Promise<T> {
  const connection = resolveBroker(options.broker);
  const store = workspaceWithValues(options, connection);
  return withRuntime((runtime) => work(targetOf(store, runtime, connection)));
}

export const withOnlineTarget = <T>(
  options: BrokerOptions,
  work: (target: OnlineTarget) => Promise<T>,
): Promise<T> => withTarget(options, (target) => withLink(options, (link) => work({ ...target, link })));

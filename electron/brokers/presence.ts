import type { Connection } from '../../shared/broker/connection';
import { clientConfigOf } from './client-config';

/** Holds an idle MQTT connection, to know that a broker without a REST API is there. Returns how to let go. */
export async function watchPresence(
  connection: Connection,
  onGone: (error: unknown) => void,
): Promise<() => Promise<void>> {
  const { onLoss, openAnyNode } = await import('./mqtt');
  const clientConfig = await clientConfigOf(connection);
  const open = await openAnyNode(clientConfig);
  const leave = (): Promise<void> => open.client.endAsync(true);
  // A fixed client id serves one client at a time, and the user's own come first.
  if (connection.clientId?.includes('{random}') === false) await leave();
  else onLoss(open, clientConfig, onGone);
  return leave;
}

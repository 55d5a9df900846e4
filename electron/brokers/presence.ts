import type { Connection } from '../../shared/broker/connection';
import { reachOf } from './connect-context';

/** Holds an idle MQTT connection, to know that a broker without a REST API is there. Returns how to let go. */
export async function watchPresence(
  connection: Connection,
  onGone: (error: unknown) => void,
): Promise<() => Promise<void>> {
  const { onLoss, openAnyNode } = await import('./mqtt');
  const reach = await reachOf(connection);
  const open = await openAnyNode(reach);
  const leave = (): Promise<void> => open.client.endAsync(true);
  // A fixed client id serves one client at a time, and the user's own come first.
  if (connection.clientId?.includes('{random}') === false) await leave();
  else onLoss(open, reach, onGone);
  return leave;
}

import type { Connection } from '../../../shared/broker/connection';
import { api } from '../../host/link';
import { notify } from '../../ui/notify';

/** Undo brings back its settings. Its secrets are gone for good, and the note says so. */
export async function removeConnection(connection: Connection): Promise<void> {
  const { name } = connection;
  const { sources } = await api.connections.secrets({ connection });
  await api.connections.remove({ name });
  const hadSecrets = Object.values(sources).some((source) => source !== 'environment');
  notify(`Removed ${name}${hadSecrets ? ', and erased its secrets' : ''}.`, {
    label: 'Undo',
    run: () => api.connections.save({ connection }),
  });
}

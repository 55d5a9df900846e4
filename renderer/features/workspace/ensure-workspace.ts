import { freeId } from '../../../shared/policy/id';
import { api } from '../../host/link';
import { notify } from '../../ui/notify';
import { useWorkspace } from '../../workspace/store';
import { switchWorkspace } from './session';

let making: Promise<void> | undefined;

async function makeOne(): Promise<void> {
  const { defaultParent: parent } = await api.system.info();
  const listing = await api.system.listFolder({ folder: parent }).catch(() => undefined);
  const taken = new Set(listing?.entries.map(({ name }) => name.toLowerCase()));
  const name = freeId('my-policies', (each) => taken.has(each));
  await switchWorkspace(() => api.workspace.create({ parent, name, example: false }));
  notify(`Your drafts will be in ${useWorkspace.getState().folder}.`);
}

/** With no workspace open, makes a new one in the usual place, and asks nothing. A double click makes only one. */
export async function ensureWorkspace(): Promise<void> {
  if (!useWorkspace.getState().folder) await (making ??= makeOne().finally(() => (making = undefined)));
}

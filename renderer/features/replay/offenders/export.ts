import type { Offender } from '../../../../shared/replay/offenders';
import { countOf } from '../../../../shared/text/wording';
import { api } from '../../../host/link';
import { pickPath } from '../../../host/path-picker';
import { notify } from '../../../ui/notify';

/** Gives every offender, also where a list shows only the worst. */
export type LoadOffenders = () => Promise<readonly Offender[]> | readonly Offender[];

/** The lists that are in view. The palette exports the one that came last. */
export const listsInView = new Set<LoadOffenders>();

export async function exportOffenders(load: LoadOffenders): Promise<void> {
  const path = await pickPath({ title: 'Export the offenders', kind: 'new-file', name: 'offenders.csv' });
  if (!path) return;
  const offenders = [...(await load())];
  await api.engine.exportOffenders({ path, offenders });
  notify(`Wrote ${countOf(offenders.length, 'offender')} to ${path}.`);
}

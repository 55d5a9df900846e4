import { z } from 'zod';
import { environmentNames } from '../../../shared/environments/environment';
import { quote } from '../../../shared/text/wording';
import { api, onHostEvent, onLinkUp } from '../../host/link';
import { notify } from '../../ui/notify';
import { remember } from '../../workspace/remembered';
import { currentWorkspace, useWorkspace } from '../../workspace/store';
import { chosenConnection, useBrokers } from '../brokers';

/** Which environment the window and its host work in. */

const exists = (name: string | null): boolean =>
  name !== null && environmentNames(currentWorkspace()).includes(name);

/** The host hears first, so that it has the choice before any view asks it again. */
export function chooseEnvironment(environment: string | null): void {
  const { folder } = useWorkspace.getState();
  // A lost link shows elsewhere, and its return sends the choice again.
  if (folder) api.workspace.chooseEnvironment({ folder, environment }).catch(() => undefined);
  useWorkspace.setState({ environment });
}

/** Returns whether the connection has a say here. */
function followConnection(): boolean {
  const { name = '', environment } = chosenConnection(useBrokers.getState()) ?? {};
  if (environment === undefined || environmentNames(currentWorkspace()).length === 0) return false;
  // Keeping the last choice would publish another broker's values to this one.
  chooseEnvironment(exists(environment) ? environment : null);
  if (!exists(environment))
    notify(`${name} uses the environment ${quote(environment)}, which this workspace lacks.`);
  return true;
}

export function followEnvironment(): void {
  remember('environment', useWorkspace, z.object({ environment: z.string().nullable().default(null) }));
  onLinkUp(() => chooseEnvironment(useWorkspace.getState().environment));
  onHostEvent('workspace.environment', ({ folder, environment }) => {
    const now = useWorkspace.getState();
    if (folder === now.folder && environment !== now.environment) useWorkspace.setState({ environment });
  });
  useBrokers.subscribe((now, before) => {
    if (
      now.chosen !== before.chosen ||
      chosenConnection(now)?.environment !== chosenConnection(before)?.environment
    )
      followConnection();
  });
  useWorkspace.subscribe(({ folder, workspace }, before) => {
    const { environment } = useWorkspace.getState();
    if (folder !== before.folder) {
      if (!followConnection()) chooseEnvironment(exists(environment) ? environment : null);
    } else if (workspace !== before.workspace && environment !== null && !exists(environment))
      chooseEnvironment(null);
  });
}

export function followRename(from: string, to: string): void {
  const { environment, workspace } = useWorkspace.getState();
  const renamed = workspace.drafts.get(to);
  if (renamed?.kind === 'environment' && from.endsWith(`/${environment}.json`)) chooseEnvironment(renamed.id);
}

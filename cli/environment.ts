import { requireValues, storeIn } from '../electron/workspace/environment';
import type { WorkspaceStore } from '../electron/workspace/store';
import type { Connection } from '../shared/broker/connection';
import { environmentNames, requireEnvironment } from '../shared/environments/environment';
import { quote } from '../shared/text/wording';
import type { CommonOptions } from './options';
import { printAside } from './output';
import { workspaceOf } from './workspace';

/** The workspace with the values of `--env`, or else of the connection's default environment. */
export function workspaceWithValues(options: CommonOptions, connection?: Connection): WorkspaceStore {
  const store = workspaceOf(options);
  const written = store.current();
  // An empty SLUICE_ENV names none. A connection serves many workspaces, some without environments.
  const asked = options.env || undefined;
  const usual = environmentNames(written).length > 0 ? connection?.environment : undefined;
  const owner = quote(connection?.name ?? '');
  const unreadable = store.unreadable().find(({ file }) => file === `environments/${asked ?? usual}.json`);
  if (unreadable) requireValues(store);
  if (asked !== undefined) requireEnvironment(written, asked);
  else if (usual !== undefined)
    requireEnvironment(written, usual, `, which is the default of the connection ${owner}`);
  if (asked !== undefined && usual !== undefined && asked !== usual)
    printAside(
      `note: Using the environment ${quote(asked)}, not ${quote(usual)}, which is the default of ${owner}.`,
    );
  return storeIn(store, asked ?? usual);
}

/** The same, for a command that would give a wrong result if a name had no value. */
export function workspaceWithAllValues(options: CommonOptions, connection?: Connection): WorkspaceStore {
  const store = workspaceWithValues(options, connection);
  requireValues(store);
  return store;
}

import { resolveBroker } from '../../electron/brokers/resolve';
import { findingsOf } from '../../electron/discovery/find';
import type { WorkspaceStore } from '../../electron/workspace/store';
import { draftsFor, type DiscoveredDrafts } from '../../shared/discovery/drafts';
import type { Findings } from '../../shared/discovery/findings';
import { Observations } from '../../shared/discovery/observations';
import { findingsLines } from '../discovery/findings-text';
import { workspaceWithAllValues } from '../environment';
import { exitAsCancelled, partialLine } from '../cancel';
import type { CommonOptions } from '../options';
import { print, printAside, printJson } from '../output';
import { checkCsvPath, writeOffenders, type CsvOptions } from '../run/offenders-file';
import { readMessages, type SourceOptions } from '../traffic/message-source';
import { withRuntime } from '../workspace';

interface Options extends CommonOptions, SourceOptions, CsvOptions {
  write?: boolean;
}

async function write(store: WorkspaceStore, findings: Findings): Promise<DiscoveredDrafts> {
  await store.refresh();
  const drafts = await withRuntime((runtime) =>
    draftsFor(
      store.current(),
      findings,
      async (workspace, events) => (await runtime.on(workspace).run(events, false)).traces,
    ),
  );
  await store.apply(drafts.changes);
  return drafts;
}

export async function discover(options: Options): Promise<void> {
  const connection =
    options.input === undefined && options.broker !== undefined ? resolveBroker(options.broker) : undefined;
  // Before listening, so that a missing workspace does not cost the wait.
  const store = options.write ? workspaceWithAllValues(options, connection) : undefined;
  checkCsvPath(options);
  const observations = new Observations();
  const { partial } = await readMessages(options, (event, line) => observations.add(event, line));
  const findings = await findingsOf(observations);
  const drafts = store && !partial ? await write(store, findings) : undefined;
  if (store && partial) printAside('note: No drafts were written, since it was cancelled.');
  for (const note of findings.notes) printAside(`note: ${note}`);
  if (options.json) printJson({ ...findings, partial, written: drafts?.written, skipped: drafts?.skipped });
  else print(...(partial ? [partialLine] : []), ...findingsLines(findings, drafts));
  await writeOffenders(options, findings.offenders);
  if (partial) exitAsCancelled();
}

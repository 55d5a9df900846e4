import { checkEveryEnvironment } from '../../shared/check/every-environment';
import { checkAhead } from '../../shared/check/workspace';
import { Failure } from '../../shared/failure';
import type { Draft } from '../../shared/workspace/draft';
import type { FileChange } from '../../shared/workspace/files';
import { applyChanges, listedDrafts, type Workspace } from '../../shared/workspace/workspace';
import { edit, type EditOptions, type Entry } from './history';
import { currentWorkspace, useWorkspace } from './store';

const sliceMilliseconds = 12;
/** Up to here, reading and checking them in one go takes no time to speak of. */
const fewChanges = 20;

const nextTask = (): Promise<void> => new Promise((resolve) => setTimeout(resolve));

async function inSlices<Item>(items: Iterable<Item>, work: (item: Item) => unknown): Promise<void> {
  let start = performance.now();
  for (const item of items) {
    work(item);
    if (performance.now() - start < sliceMilliseconds) continue;
    await nextTask();
    start = performance.now();
  }
}

const batchSize = 500;

/** The workspace after the changes, with the answers that every view is about to ask for already worked out. */
async function readAhead(before: Workspace, changes: readonly FileChange[]): Promise<Workspace> {
  let after = before;
  const batches = Array.from({ length: Math.ceil(changes.length / batchSize) }, (_, at) =>
    changes.slice(at * batchSize, (at + 1) * batchSize),
  );
  await inSlices(batches, (batch) => (after = applyChanges(after, batch)));
  await nextTask();
  await inSlices(listedDrafts(after, 'policy'), checkAhead(after));
  await nextTask();
  checkEveryEnvironment(after);
  await nextTask();
  return after;
}

/**
 * One edit of any number of drafts. The work is done in slices, so that the window stays smooth, and then takes
 * effect all at once. Nothing does if a draft changes meanwhile.
 */
export async function editMany(
  keys: readonly string[],
  changesOf: (draft: Draft) => FileChange[],
  options: EditOptions,
): Promise<Entry | undefined> {
  const { folder, workspace: before } = useWorkspace.getState();
  const changes: FileChange[] = [];
  const drafts = keys.flatMap((key) => before.drafts.get(key) ?? []);
  await inSlices(drafts, (draft) => changes.push(...changesOf(draft)));
  const prepared =
    changes.length > fewChanges ? { before, after: await readAhead(before, changes) } : undefined;
  if (useWorkspace.getState().folder !== folder || currentWorkspace() !== before)
    throw new Failure('A draft changed meanwhile, so nothing was done. Try it again.');
  return edit(changes, { ...options, prepared });
}

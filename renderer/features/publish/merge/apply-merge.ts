import { nameOf } from '../../../../shared/broker/broker-state';
import { Failure } from '../../../../shared/failure';
import type { Choice } from '../../../../shared/merge/difference';
import type { Sides } from '../../../../shared/publish/sides';
import { listOf } from '../../../../shared/text/wording';
import { draftOfFile } from '../../../../shared/workspace/files';
import { textOfFile } from '../../../../shared/workspace/workspace';
import { api } from '../../../host/link';
import { attempt, notify } from '../../../ui/notify';
import { flush } from '../../../workspace/autosave';
import { edit, undo } from '../../../workspace/history';
import { currentWorkspace } from '../../../workspace/store';
import { planAgain } from '../store';

/** Writes the result as one edit. Undoing that also takes back that the broker's side was seen. */
export async function applyMerge(sides: Sides, picks: [id: string, Choice][]): Promise<void> {
  await flush();
  const { changes, before, resolutionId } = await api.publish.resolve({
    key: sides.key,
    stamp: sides.stamp,
    picks,
  });

  async function replay(isUndone: boolean): Promise<void> {
    // The draft goes first: while it equals the broker's side, a look at the broker would agree on that anew.
    await flush();
    await api.publish.replayResolution({ resolutionId, isUndone });
    planAgain();
  }

  const typedIn = before.find(({ path, text }) => (textOfFile(currentWorkspace(), path) ?? null) !== text);
  if (typedIn) {
    await replay(true);
    throw new Failure(`${typedIn.path} was edited just now, so nothing was written. Look at it again.`);
  }
  const drafts = new Set(changes.flatMap(({ path }) => draftOfFile(path)?.key ?? []));
  const brought = [...drafts].slice(0, -1);
  const entry = edit(changes, {
    label: `merge of ${sides.id}`,
    shownIn: ['contents:', 'publish:'],
    onReplay: (isUndone) => attempt(() => replay(isUndone)),
  });
  planAgain();
  notify(`Resolved the ${nameOf(sides)}${brought.length > 0 ? `, and pulled ${listOf(brought)}` : ''}.`, {
    label: 'Undo',
    run: () => (entry ? undo(entry) : replay(true)),
  });
}

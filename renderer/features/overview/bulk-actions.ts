import { switchOnFailure, type FailureMode, type SkipReason } from '../../../shared/policy/edits/on-failure';
import { fewOf } from '../../../shared/text/wording';
import { remove } from '../../../shared/workspace/changes';
import type { FileChange } from '../../../shared/workspace/files';
import { testsExpecting } from '../../../shared/workspace/usage';
import { notify } from '../../ui/notify';
import { editMany } from '../../workspace/edit-many';
import { undo, type Entry } from '../../workspace/history';
import { currentWorkspace } from '../../workspace/store';
import { reviewOnly } from '../publish';
import { describeSwitch, hiddenNote, oneOrCount } from './bulk-words';
import { overviewTab, setSelected, useOverview } from './store';
import type { Targets } from './targets';

/** What can be done to several policies at once. Each edit is one step of the undo history. */

function report(text: string, entry: Entry | undefined): void {
  notify(text, entry && { label: 'Undo', run: () => undo(entry) });
}

async function whileBusy(work: Promise<Entry | undefined>): Promise<Entry | undefined> {
  useOverview.setState({ isBusy: true });
  return work.finally(() => useOverview.setState({ isBusy: false }));
}

export async function switchPolicies({ keys, hidden }: Targets, mode: FailureMode): Promise<void> {
  const switched: string[] = [];
  const skipped = new Map<SkipReason, string[]>();
  const editing = editMany(
    keys,
    (draft): FileChange[] => {
      if (draft.kind !== 'policy') return [];
      const result = switchOnFailure(draft, mode);
      if (!result.skipped) {
        switched.push(draft.id);
        return [{ path: draft.key, text: result.text }];
      }
      const ids = skipped.get(result.skipped) ?? [];
      ids.push(draft.id);
      skipped.set(result.skipped, ids);
      return [];
    },
    { label: mode === 'drop' ? 'switch to dropping' : 'switch to logging', shownIn: [overviewTab] },
  );
  const entry = await whileBusy(editing);
  report(describeSwitch(mode, switched, skipped) + hiddenNote(hidden), entry);
}

export async function deletePolicies({ keys, hidden }: Targets): Promise<void> {
  const ids = keys.flatMap((key) => currentWorkspace().drafts.get(key)?.id ?? []);
  const label = `delete ${oneOrCount(ids)}`;
  const entry = await whileBusy(editMany(keys, remove, { label, shownIn: [overviewTab] }));
  setSelected(keys, false);
  const tests = testsExpecting(currentWorkspace(), new Set(ids)).map(({ id }) => id);
  const left =
    tests.length > 0
      ? ` Still expected by ${tests.length > 1 ? 'the tests' : 'the test'} ${fewOf(tests)}.`
      : '';
  report(
    `${entry ? `Deleted ${oneOrCount(ids)}.` : 'Nothing was deleted.'}${left}${hiddenNote(hidden)}`,
    entry,
  );
}

export function publishPolicies({ keys, hidden }: Targets): void {
  if (keys.length > 0) reviewOnly(keys);
  if (hidden > 0) notify(hiddenNote(hidden).trim());
}

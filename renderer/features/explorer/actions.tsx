import { Text } from '@mantine/core';
import { dependentsOf } from '../../../shared/environments/edits';
import { fewOf, shorten } from '../../../shared/text/wording';
import { remove } from '../../../shared/workspace/changes';
import type { Draft } from '../../../shared/workspace/draft';
import { duplicate, unparsedReferrers, rename } from '../../../shared/workspace/rename';
import { usagesOf, usersIn } from '../../../shared/workspace/usage';
import { expectMove } from '../../frame/draft-moves';
import { openDraft } from '../../frame/layout';
import { addAndOpen, askForId, IdForm } from '../../frame/new-draft';
import { showDialog } from '../../ui/dialog';
import { notify } from '../../ui/notify';
import { edit, undo } from '../../workspace/history';
import { currentWorkspace } from '../../workspace/store';
import { UsageList } from './used-by';

/** What can be done to any draft. Each is one step of the undo history, so none asks "are you sure?". */

const namesOf = (drafts: readonly Draft[]): string => fewOf(drafts.map(({ id }) => id));

const usersOf = (draft: Draft): Draft[] => usersIn(usagesOf(currentWorkspace(), draft), draft);

/** A dialog may stay open while the draft changes on disk. */
const asItIsNow = (draft: Draft): Draft => currentWorkspace().drafts.get(draft.key) ?? draft;

export async function renameDraft(draft: Draft): Promise<void> {
  const [users, broken] = [usersOf(draft), unparsedReferrers(currentWorkspace(), draft)];
  const id = await showDialog<string>(`Rename ${shorten(draft.id, 40)}`, (close) => (
    <IdForm kind={draft.kind} action="Rename" suggested={draft.id} own={draft.id} close={close}>
      <Text size="xs" c="dimmed">
        {draft.kind === 'environment'
          ? 'Connections and scripts that name it do not follow.'
          : users.length > 0
            ? `References in ${namesOf(users)} follow.`
            : 'No other draft names it.'}
        {draft.kind !== 'test' &&
          draft.kind !== 'tracing' &&
          draft.kind !== 'environment' &&
          ` To a broker, another id is another ${draft.kind}.`}
      </Text>
      {broken.length > 0 && (
        <Text size="xs" c="var(--warn)">
          The JSON of {namesOf(broken)} does not parse, so references there stay as they are.
        </Text>
      )}
    </IdForm>
  ));
  if (id === undefined) return;
  const { key, changes } = rename(currentWorkspace(), asItIsNow(draft), id);
  expectMove(draft.key, key);
  const editorHasFocus = document.activeElement?.closest('[data-edits-draft]');
  edit(changes, { label: `rename ${draft.id} to ${id}` });
  // Under its new key the draft gets a new editor, which takes the focus over.
  if (editorHasFocus) openDraft(key, {});
}

export async function duplicateDraft(draft: Draft): Promise<void> {
  const id = await askForId(`Duplicate ${shorten(draft.id, 40)}`, draft.kind, draft.id);
  if (id !== undefined) addAndOpen(duplicate(currentWorkspace(), asItIsNow(draft), id), `add ${id}`);
}

export function deleteDraft(draft: Draft): void {
  const users = draft.kind === 'environment' ? dependentsOf(currentWorkspace(), draft) : usersOf(draft);
  const entry = edit(remove(draft), { label: `delete ${draft.id}` });
  const left = users.length > 0 ? ` It is still used by ${namesOf(users)}.` : '';
  if (entry) notify(`Deleted ${shorten(draft.id, 40)}.${left}`, { label: 'Undo', run: () => undo(entry) });
}

export const showUsages = (draft: Draft): Promise<void> =>
  showDialog(`${shorten(draft.id, 40)} is used by`, (close) => (
    <UsageList usages={usagesOf(currentWorkspace(), draft)} maxRows={14} onOpen={close} />
  ));

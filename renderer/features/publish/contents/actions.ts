import type { ContentRow } from '../../../../shared/publish/contents';
import { openDraft } from '../../../frame/layout';
import { reviewOnly } from '../open-review';
import { previewPull, resolveConflict } from '../open-views';

export const pullRows = (rows: readonly ContentRow[]): void => previewPull(rows.map(({ key }) => key));

export const publishRows = (rows: readonly ContentRow[]): void =>
  reviewOnly(rows.map(({ file, key }) => file ?? key));

/** What can be done about a row, the most fitting first. */
export function actionsOf(row: ContentRow): { title: string; run: () => void }[] {
  const { state, key, file } = row;
  const pullTitle =
    state === 'changed-here' ? 'Discard the edits…' : state === 'deleted-here' ? 'Restore…' : 'Pull…';
  const pull = row.canPull && { title: pullTitle, run: () => pullRows([row]) };
  const resolve = row.canResolve && { title: 'Resolve…', run: () => resolveConflict(key) };
  const publish = row.canPublish && { title: 'Publish…', run: () => publishRows([row]) };
  const open = file !== undefined && { title: 'Open', run: () => openDraft(file) };
  // A draft that cannot be published is mended in its editor, rather than thrown away.
  const rest = state === 'changed-there' ? [pull, resolve, open] : [resolve, publish, open, pull];
  return rest.filter((action) => action !== false);
}

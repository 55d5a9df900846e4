import { Failure } from '../../../../shared/failure';
import { formatJson } from '../../../../shared/json/format';
import { describeFault, parseJson } from '../../../../shared/json/parse';
import type { JsonPath } from '../../../../shared/json/pointer';
import type { Json } from '../../../../shared/json/value';
import { freeze } from '../../../../shared/workspace/changes';
import type { Draft, SourceDraft } from '../../../../shared/workspace/draft';
import { setSetting } from '../../../../shared/workspace/schema-edits';
import { activeDraftKey, useLayout } from '../../../frame/layout';
import { attempt, notify } from '../../../ui/notify';
import { edit, undo } from '../../../workspace/history';
import { currentWorkspace } from '../../../workspace/store';

/** What can be done to a schema or script, from its editor or as a command. */

export const isSourceDraft = (draft: Draft | undefined): draft is SourceDraft =>
  draft?.kind === 'schema' || draft?.kind === 'script';

export function activeSource(): SourceDraft | undefined {
  const draft = currentWorkspace().drafts.get(activeDraftKey(useLayout.getState()) ?? '');
  return isSourceDraft(draft) ? draft : undefined;
}

export const canFreeze = ({ versions, frozen }: SourceDraft): boolean => versions.length > frozen.length;

export function freezeDraft(draft: SourceDraft): void {
  const entry = edit(freeze(draft), { label: `freeze ${draft.id}` });
  const number = draft.versions.at(-1)?.number;
  if (entry) notify(`Froze ${draft.id} as version ${number}.`, { label: 'Undo', run: () => undo(entry) });
}

/** An empty text removes the setting. */
export function changeSetting(draft: SourceDraft, path: JsonPath, value: Json | undefined): void {
  const options = { label: `change ${path.at(-1)}`, coalesce: `${draft.key}/${path.join('/')}` };
  attempt(() => edit(setSetting(draft, path, value === '' ? undefined : value), options));
}

export function formatFile(path: string, text: string): void {
  const { fault } = parseJson(text);
  if (fault) throw new Failure(`Cannot format ${path}: ${describeFault(fault)}.`);
  edit([{ path, text: formatJson(text) }], { label: 'format' });
}

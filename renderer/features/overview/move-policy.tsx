import { TextInput } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { clientRegexFinding } from '../../../shared/check/behavior-policy';
import { Failure } from '../../../shared/failure';
import { filterFault } from '../../../shared/mqtt/topic';
import { put } from '../../../shared/policy/edits/text';
import type { Policy } from '../../../shared/policy/policy';
import { fewOf, sentence, shorten } from '../../../shared/text/wording';
import { showDialog } from '../../ui/dialog';
import { DialogForm } from '../../ui/dialog-form';
import { notify } from '../../ui/notify';
import { edit, undo } from '../../workspace/history';
import { currentWorkspace, useFilledText, useFilledWorkspace } from '../../workspace/store';
import { filtersOf, matcherOf, rowsOf } from './rows';
import { overviewTab } from './store';

function patternFault(pattern: string): string | undefined {
  const [code, message] = clientRegexFinding(pattern) ?? [];
  return code === 'invalid-client-regex' ? message : undefined;
}

function save(key: string, matcher: string): void {
  // The dialog may stay open while the draft changes on disk.
  const draft = currentWorkspace().drafts.get(key);
  if (draft?.kind !== 'policy' || !draft.policy)
    throw new Failure(`${key} is gone, or its JSON no longer parses.`);
  const field = draft.policy.kind === 'data' ? 'topicFilter' : 'clientIdRegex';
  const text = put(draft.text, ['matching', field], matcher);
  const entry = edit([{ path: key, text }], { label: `move ${draft.id}`, shownIn: [overviewTab] });
  if (entry)
    notify(`Moved ${shorten(draft.id, 40)} to ${shorten(matcher)}.`, {
      label: 'Undo',
      run: () => undo(entry),
    });
}

function MoveForm({
  draftKey,
  policy,
  close,
}: {
  draftKey: string;
  policy: Policy;
  close: () => void;
}): ReactNode {
  const [matcher, setMatcher] = useState(matcherOf(policy));
  const filled = useFilledText(matcher);
  const workspace = useFilledWorkspace();
  const isData = policy.kind === 'data';
  const fault = isData ? filterFault(filled) : patternFault(filled);
  const others =
    isData && !fault
      ? filtersOf(rowsOf(workspace))
          .find(filled)
          .filter(({ key }) => key !== draftKey)
      : [];
  const overlap =
    others.length > 0 ? `It overlaps ${fewOf(others.map(({ id }) => id))}.` : 'It overlaps no other policy.';
  return (
    <DialogForm
      action="Move"
      disabled={fault !== undefined || matcher === matcherOf(policy)}
      onSubmit={() => {
        save(draftKey, matcher);
        close();
      }}
      onCancel={close}
    >
      <TextInput
        label={isData ? 'Topic filter' : 'Client id pattern'}
        description={`${isData && !fault ? `${overlap} ` : ''}Tests keep their ${isData ? 'topics' : 'client ids'}.`}
        inputWrapperOrder={['label', 'input', 'error', 'description']}
        classNames={{ input: 'mono' }}
        spellCheck={false}
        value={matcher}
        error={fault && sentence(fault)}
        onFocus={(event) => event.currentTarget.select()}
        onChange={(event) => setMatcher(event.currentTarget.value)}
      />
    </DialogForm>
  );
}

/** Asks where a policy is to apply instead. */
export async function movePolicy(key: string): Promise<void> {
  const draft = currentWorkspace().drafts.get(key);
  const policy = draft?.kind === 'policy' ? draft.policy : undefined;
  if (policy)
    await showDialog(`Move ${shorten(draft?.id ?? '', 40)}`, (close) => (
      <MoveForm draftKey={key} policy={policy} close={close} />
    ));
}

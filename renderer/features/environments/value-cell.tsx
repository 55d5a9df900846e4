import { ActionIcon } from '@mantine/core';
import { X } from 'lucide-react';
import type { KeyboardEvent, ReactNode } from 'react';
import { declares, isEditable, setEnvironmentValue } from '../../../shared/environments/edits';
import { valuesOf } from '../../../shared/environments/environment';
import { placeholderOf } from '../../../shared/environments/placeholders';
import { toPointer, valueAt } from '../../../shared/json/pointer';
import type { EnvironmentDraft } from '../../../shared/workspace/draft';
import { editTable } from './actions';
import classes from './environments.module.css';

interface Props {
  environment: EnvironmentDraft;
  name: string;
  /** Whether the name stays declared without this value. */
  hasOthers: boolean;
}

/** Enter goes down a row, as in a spreadsheet. Shift+Enter breaks the line. */
function moveDown(event: KeyboardEvent<HTMLTextAreaElement>): void {
  if (event.key !== 'Enter' || event.shiftKey || event.nativeEvent.isComposing) return;
  event.preventDefault();
  const cell = event.currentTarget.closest('td');
  cell?.parentElement?.nextElementSibling?.children[cell.cellIndex]?.querySelector('textarea')?.focus();
}

export function ValueCell({ environment, name, hasOthers }: Props): ReactNode {
  const stored = valueAt(environment.json.value, ['values', name]);
  const text = typeof stored === 'string' ? stored : stored === undefined ? '' : JSON.stringify(stored);
  const set = (value: string | undefined): unknown =>
    editTable(
      [setEnvironmentValue(environment, name, value)],
      `set ${placeholderOf(name)}`,
      `${environment.key} ${name}`,
    );
  const label = `${name} in ${environment.id}`;
  const blank = !isEditable(environment)
    ? 'Fix the file first'
    : declares(environment, name)
      ? 'Empty text'
      : 'No value';
  return (
    <div className={classes.cell}>
      <textarea
        className="mono"
        rows={1}
        spellCheck={false}
        aria-label={label}
        aria-invalid={!valuesOf(environment).has(name)}
        data-place={`${environment.key}${toPointer(['values', name])}`}
        disabled={!isEditable(environment)}
        placeholder={blank}
        value={text}
        onChange={(event) => set(event.currentTarget.value)}
        onKeyDown={moveDown}
      />
      {stored === '' && hasOthers && (
        <ActionIcon
          size="xs"
          aria-label={`Have no value for ${label}`}
          title="Have no value"
          onClick={() => set(undefined)}
        >
          <X />
        </ActionIcon>
      )}
    </div>
  );
}

import { TextInput, type TextInputProps } from '@mantine/core';
import { useState, type KeyboardEvent, type ReactNode } from 'react';
import { Failure } from '../../../../shared/failure';
import { outcomeOf, useGesture, type Change, type Editing } from './editing';
import { setUnapplied, useFieldsView } from './store';

interface Props extends Omit<TextInputProps, 'value' | 'onChange'> {
  editing: Editing;
  /** What it changes, as in "Undo change the minimum". One field has no two alike. */
  action: string;
  /** As the schema has it. */
  value: string;
  /** Throws a Failure for what the schema cannot take. */
  make: (typed: string) => Change;
  /** Whether each key edits the schema. Otherwise Enter does, or leaving it. */
  live?: boolean;
  onEnter?: () => void;
}

/** A text field whose content stays, with the reason, for as long as the schema cannot take it. */
export function Entry({ editing, action, value, make, live, onEnter, error, ...input }: Props): ReactNode {
  const { draftKey, field, apply } = editing;
  const kept = useFieldsView(draftKey).unapplied.get(field.id)?.get(action);
  // While it has the focus, `.5` stays as typed though the schema has `0.5`.
  const [typing, setTyping] = useState<{ typed: string; id: string; text?: string }>();
  const [hasFocus, setFocus] = useState(false);
  const gesture = useGesture(editing, action, make);
  if (typing && typing.text === undefined) setTyping({ ...typing, text: editing.document.text });
  const isTyping =
    typing?.id === field.id && (typing.text ?? editing.document.text) === editing.document.text;
  const unapplied = kept && (isTyping || kept.over === value) ? kept.typed : undefined;
  const outcome = unapplied === undefined ? undefined : outcomeOf(() => make(unapplied));
  const fault = outcome instanceof Failure ? outcome.message : undefined;
  const keep = (typed: string | undefined): void =>
    setUnapplied(draftKey, field.id, action, typed === undefined ? undefined : { typed, over: value });

  function change(typed: string): void {
    setTyping({ typed, id: field.id });
    const waits = live ? gesture.step(typed) !== undefined : typed !== value;
    keep(waits ? typed : undefined);
  }
  function finish(): boolean {
    gesture.end();
    setTyping(undefined);
    keep(fault ? unapplied : undefined);
    if (outcome && !(outcome instanceof Failure)) apply(action, () => outcome);
    return !fault;
  }
  function onKeyDown(event: KeyboardEvent): void {
    const { key, nativeEvent } = event;
    if (nativeEvent.isComposing) return;
    // The focus may leave only after the next render, or leaving would apply the entry, or apply it again.
    if (key === 'Enter' && finish() && onEnter) queueMicrotask(onEnter);
    if (key !== 'Escape' || unapplied === undefined) return;
    event.stopPropagation();
    keep(undefined);
    setTyping(undefined);
  }

  return (
    <TextInput
      {...input}
      spellCheck={false}
      autoComplete="off"
      value={unapplied ?? (isTyping ? typing.typed : value)}
      error={fault ?? (outcome && !hasFocus ? 'Not applied yet. Press Enter here.' : error)}
      // Undo takes back the typing until that is in the schema.
      data-own-undo={unapplied !== undefined || undefined}
      onChange={(event) => change(event.currentTarget.value)}
      onKeyDown={onKeyDown}
      onFocus={() => setFocus(true)}
      onBlur={() => {
        setFocus(false);
        finish();
      }}
    />
  );
}

import { Textarea } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { describeFault, parseJson } from '../../../../shared/json/parse';
import type { JsonPath } from '../../../../shared/json/pointer';
import { isObject } from '../../../../shared/json/value';
import { putSource, sourceAt } from '../../../../shared/policy/edits/text';
import { edit } from '../../../workspace/history';
import { useDesign } from '../design';
import { Field, useBinding } from './field';

// Text that does not parse cannot go into the policy, so it waits here while other cards are looked at.
const waiting = new Map<string, { over: string; typed: string }>();

function faultIn(typed: string): string | undefined {
  const { value, fault } = parseJson(typed);
  if (fault) return `Not applied yet: ${describeFault(fault)}.`;
  return isObject(value) ? undefined : 'Not applied yet: arguments are an object, in braces.';
}

/** For arguments that no description covers. */
export function JsonField({ path, help }: { path: JsonPath; help: string }): ReactNode {
  const { draftKey, text } = useDesign();
  const binding = useBinding(path);
  const place = draftKey + binding.pointer;
  const stored = sourceAt(text, path) ?? '{}';
  const [last, setLast] = useState(waiting.get(place));
  const shown = last?.over === stored ? last.typed : stored;

  function onType(typed: string): void {
    if (faultIn(typed)) {
      waiting.set(place, { over: stored, typed });
      setLast(waiting.get(place));
      return;
    }
    waiting.delete(place);
    setLast({ over: typed.trim(), typed });
    edit([{ path: draftKey, text: putSource(text, path, typed.trim()) }], {
      label: 'change arguments',
      coalesce: place,
    });
  }

  return (
    <Field binding={binding} label="Arguments" help={help}>
      <Textarea
        aria-label="Arguments"
        autosize
        maxRows={10}
        classNames={{ input: 'mono' }}
        spellCheck={false}
        value={shown}
        error={faultIn(shown)}
        onChange={(event) => onType(event.currentTarget.value)}
      />
    </Field>
  );
}

import { useState } from 'react';
import { toPointer, valueAt, type JsonPath } from '../../../../shared/json/pointer';
import type { Json } from '../../../../shared/json/value';
import { put, putSource, sourceAt, sourceFor, spliceList } from '../../../../shared/policy/edits/text';
import type { TestDraft } from '../../../../shared/workspace/draft';
import { edit } from '../../../workspace/history';
import { currentWorkspace } from '../../../workspace/store';

/** One place in a test's text, for a field of the form to read and write. */
export interface Binding {
  value: Json | undefined;
  pointer: string;
  /** The value as it is written. */
  source(): string | undefined;
  at(key: string | number): Binding;
  /** `undefined` removes it. */
  set(value: Json | undefined): void;
  /** Sets several members as one edit. Each is JSON text, or undefined to remove it. */
  setSources(members: Record<string, string | undefined>): void;
  /** For a list. */
  splice(at: number, count: number, ...added: Json[]): void;
}

export function bind(draft: TestDraft, path: JsonPath): Binding {
  const pointer = toPointer(path);
  function change(apply: (text: string) => string, isTyping = true): void {
    // The newest text, since a sample may arrive after further typing.
    const latest = currentWorkspace().drafts.get(draft.key);
    if (latest?.kind !== 'test' || latest.json.fault) return;
    const coalesce = isTyping ? draft.key + pointer : undefined;
    edit([{ path: draft.key, text: apply(latest.text) }], { label: 'edit the test', coalesce });
  }
  return {
    value: valueAt(draft.json.value, path),
    pointer,
    source: () => sourceAt(draft.text, path),
    at: (key) => bind(draft, [...path, key]),
    set: (value) => change((text) => put(text, path, value), typeof value === 'string' && value !== ''),
    setSources: (members) =>
      change((text) =>
        Object.entries(members).reduce(
          (edited, [key, source]) =>
            source === undefined
              ? put(edited, [...path, key], undefined)
              : putSource(edited, [...path, key], source),
          text,
        ),
      ),
    splice: (at, count, ...added) =>
      change(
        (text) =>
          spliceList(
            text,
            path,
            at,
            count,
            added.map((item) => sourceFor(text, item)),
          ),
        false,
      ),
  };
}

/**
 * For a field whose text is not stored letter for letter. It shows what was typed for as long as the test holds
 * what that typing left there, and the test's own text after an undo.
 */
export function useTyped<T>(
  stored: string | undefined,
  read: () => T,
): [T, (typed: T, leaves?: string) => void] {
  const [last, setLast] = useState<{ typed: T; leaves?: string }>();
  return [
    last && last.leaves === stored ? last.typed : read(),
    (typed, leaves) => setLast({ typed, leaves }),
  ];
}

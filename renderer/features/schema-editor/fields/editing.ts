import { useRef } from 'react';
import { Failure } from '../../../../shared/failure';
import type { JsonPath } from '../../../../shared/json/pointer';
import type { Edited, SchemaDocument } from '../../../../shared/schema/fields/document';
import type { Field } from '../../../../shared/schema/fields/field';
import type { Row } from '../../../../shared/schema/fields/rows';

/** With `id`, that field is selected afterwards: a new one, or the same in its new place. */
export type Change = Edited & { id?: string; isNew?: boolean };

/** What the parts of the Fields editor work with. */
export interface Editing {
  draftKey: string;
  document: SchemaDocument;
  rows: readonly Row[];
  /** The selected one. */
  field: Field;
  /** Makes one step of the undo history. A Failure is shown, and changes nothing. Returns whether it worked. */
  apply: (label: string, make: () => Change, coalesce?: string) => boolean;
  /** Shows why something was not done. */
  refuse: (failure: Failure) => void;
  showJson: (path: JsonPath) => void;
}

export function outcomeOf(make: () => Change): Change | Failure {
  try {
    return make();
  } catch (error) {
    if (error instanceof Failure) return error;
    throw error;
  }
}

interface Gesture {
  /** Applies what is now in the control. If that cannot be, the text is put back as it was, and the Failure returned. */
  step: (input: string) => Failure | undefined;
  end: () => void;
}

/**
 * For a control that edits as it is used. Each step starts from the text as it was before the first, so that a value on
 * the way, such as the 15 of 150 or a type that the arrow keys pass, leaves no trace.
 */
export function useGesture(
  { document, field, apply }: Editing,
  label: string,
  make: (input: string) => Change,
): Gesture {
  const running = useRef<{ make: typeof make; id: string; before: string; after: string }>(undefined);
  return {
    step(input) {
      const goesOn = running.current?.after === document.text && running.current.id === field.id;
      const start =
        goesOn && running.current ? running.current : { make, id: field.id, before: document.text };
      const outcome = outcomeOf(() => start.make(input));
      const change = outcome instanceof Failure ? { text: start.before } : outcome;
      running.current = { ...start, after: change.text };
      apply(label, () => change, `${field.id} ${label}`);
      return outcome instanceof Failure ? outcome : undefined;
    },
    end: () => void (running.current = undefined),
  };
}

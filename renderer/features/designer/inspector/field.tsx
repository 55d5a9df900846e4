import { Anchor, Group, Text } from '@mantine/core';
import { createContext, use, useLayoutEffect, type ReactNode } from 'react';
import { isWithin, toPointer, valueAt, type JsonPath } from '../../../../shared/json/pointer';
import type { Json } from '../../../../shared/json/value';
import { put } from '../../../../shared/policy/edits/text';
import { isError, type Problem } from '../../../../shared/problem';
import { edit } from '../../../workspace/history';
import { applyFix } from '../../../workspace/quick-fix';
import { useDesign } from '../design';
import { policyTextOf } from '../gestures';

/** One value of the document, as a form sees it. */
export interface Binding {
  pointer: string;
  value: Json | undefined;
  /** Undefined removes the value. */
  set: (value: Json | undefined) => void;
  problems: Problem[];
  invalid: boolean;
}

export function useBinding(path: JsonPath): Binding {
  const { draftKey, policy, selected, problems: all } = useDesign();
  const pointer = toPointer(path);
  const problems = (all.get(selected.id) ?? []).filter((problem) => isWithin(problem.path, pointer));
  function set(value: Json | undefined): void {
    const draft = policyTextOf(draftKey);
    const coalesce = typeof value === 'boolean' ? undefined : pointer;
    if (draft)
      edit([{ path: draftKey, text: put(draft.text, path, value) }], {
        label: `change ${path.at(-1)}`,
        coalesce,
      });
  }
  return { pointer, value: valueAt(policy.document, path), set, problems, invalid: problems.some(isError) };
}

export function ProblemNotes({ problems }: { problems: readonly Problem[] }): ReactNode {
  return problems.map((problem, index) => (
    <Text
      key={index}
      role="status"
      size="xs"
      mt={4}
      c={isError(problem) ? 'var(--bad)' : 'var(--warn)'}
      style={{ overflowWrap: 'anywhere' }}
    >
      {problem.message}{' '}
      {problem.fix && (
        <Anchor
          component="button"
          type="button"
          size="xs"
          underline="always"
          onClick={() => applyFix(problem)}
        >
          {problem.fix.label}
        </Anchor>
      )}
    </Text>
  ));
}

/** Tells the inspector that a field shows the problems at this pointer. Returns the way to take that back. */
export const ClaimContext = createContext<((pointer: string) => () => void) | undefined>(undefined);

interface Props {
  binding: Binding;
  label?: string;
  help?: ReactNode;
  optional?: boolean;
  /** At the end of the label's line. */
  actions?: ReactNode;
  /** It needs a value and has none, so a new step starts with the focus here. */
  unfilled?: boolean;
  /** Where Enter on the card leads, if not to the first field. */
  main?: boolean;
  children: ReactNode;
}

/** A control with its label above, and its problems or else its help below. The control names itself for screen readers. */
export function Field({
  binding: { pointer, problems },
  label,
  help,
  optional,
  actions,
  unfilled,
  main,
  children,
}: Props): ReactNode {
  const claim = use(ClaimContext);
  useLayoutEffect(() => claim?.(pointer), [claim, pointer]);
  return (
    <div data-field={pointer} data-unfilled={unfilled || undefined} data-main={main || undefined}>
      {label && (
        <Group gap="sm" fz="xs" mb={3}>
          <Text aria-hidden size="xs" fw={500} flex={1}>
            {label}
          </Text>
          {optional && <span className="dimmed">optional</span>}
          {actions}
        </Group>
      )}
      {children}
      <ProblemNotes problems={problems} />
      {help && problems.length === 0 && (
        <Text c="dimmed" fz={11.5} mt={4} style={{ overflowWrap: 'anywhere' }}>
          {help}
        </Text>
      )}
    </div>
  );
}

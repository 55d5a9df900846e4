import { Anchor, Group } from '@mantine/core';
import type { ReactNode } from 'react';
import { joinTemplate, splitTemplate, type TemplatePart } from '../../../../shared/policy/template';
import type { Variable } from '../../../../shared/policy/variables';
import { shorten } from '../../../../shared/text/wording';

interface Props {
  message: string;
  variables: readonly Variable[];
  onChange: (message: string) => void;
}

/** For a red token that is no mere slip of the hand: what could stand in its place. */
export function Replacements({ message, variables, onChange }: Props): ReactNode {
  const parts = splitTemplate(message);
  const stray = parts
    .flatMap((part) => ('variable' in part ? part.variable : []))
    .find((used) => !variables.some(({ name }) => name === used));
  if (stray === undefined) return null;
  const choice = (label: string, by: TemplatePart): ReactNode => (
    <Anchor
      key={label}
      component="button"
      size="xs"
      underline="always"
      onClick={() =>
        onChange(
          joinTemplate(parts.map((part) => ('variable' in part && part.variable === stray ? by : part))),
        )
      }
    >
      {label}
    </Anchor>
  );
  return (
    <Group role="group" aria-label={`Replace ${stray}`} gap="0 8px" mt={4} fz="xs">
      <span className="dimmed">Replace {shorten(stray, 24)} with</span>
      {variables.map(({ name }) => choice(name, { variable: name }))}
      {choice('nothing', { text: '' })}
    </Group>
  );
}

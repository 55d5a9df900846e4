import { Checkbox, Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import type { BreakingChange, Reading } from '../../../shared/exchange/incoming';
import { describeBreaking } from '../../../shared/exchange/outcome-words';
import { compareNaturally } from '../../../shared/text/natural-order';

export interface AsyncApiChoices {
  drop: boolean;
  pathname: boolean;
  multiLevel: string[];
}

interface Props {
  offered: NonNullable<Reading['asyncApi']>;
  choices: AsyncApiChoices;
  onChange: (choices: AsyncApiChoices) => void;
}

export function AsyncApiOptions({ offered, choices, onChange }: Props): ReactNode {
  const { drop, pathname, multiLevel } = choices;
  const toggled = (name: string): string[] =>
    multiLevel.includes(name) ? multiLevel.filter((each) => each !== name) : [...multiLevel, name];
  return (
    <Stack gap={6}>
      <Checkbox
        label="Drop invalid messages, and do not just log them"
        checked={drop}
        onChange={() => onChange({ ...choices, drop: !drop })}
      />
      {offered.hasPathname && (
        <Checkbox
          label="Put the server's pathname in front of each topic"
          checked={pathname}
          onChange={() => onChange({ ...choices, pathname: !pathname })}
        />
      )}
      {[...new Set([...offered.maySpan, ...multiLevel])].sort(compareNaturally).map((name) => (
        <Checkbox
          key={name}
          label={`{${name}} may be several levels (#)`}
          checked={multiLevel.includes(name)}
          onChange={() => onChange({ ...choices, multiLevel: toggled(name) })}
        />
      ))}
    </Stack>
  );
}

export function BreakingChanges({ changes }: { changes: BreakingChange[] }): ReactNode {
  return (
    <Stack
      role="group"
      aria-label="Breaking changes"
      tabIndex={0}
      gap={4}
      mah={110}
      fz="xs"
      style={{ overflowY: 'auto', overflowWrap: 'anywhere' }}
    >
      {changes.map((change, index) => (
        <span key={index} style={{ color: `var(--${change.verdict === 'breaking' ? 'bad' : 'warn'})` }}>
          {describeBreaking(change)}
        </span>
      ))}
    </Stack>
  );
}

import { ActionIcon, Button } from '@mantine/core';
import type { ReactNode } from 'react';
import { attempt } from './notify';

interface Props {
  /** What it throws is shown to the user. */
  run: () => unknown;
  disabled?: boolean;
  children: ReactNode;
}

export const SmallButton = ({ run, ...rest }: Props): ReactNode => (
  <Button size="compact-xs" variant="default" flex="none" onClick={() => attempt(run)} {...rest} />
);

export const IconButton = ({ run, label, ...rest }: Props & { label: string }): ReactNode => (
  <ActionIcon
    variant="default"
    size={30}
    aria-label={label}
    title={label}
    onClick={() => attempt(run)}
    {...rest}
  />
);

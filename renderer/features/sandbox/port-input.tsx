import { NumberInput } from '@mantine/core';
import type { ReactNode } from 'react';

type Props = ({ label: string } | { 'aria-label': string }) & {
  port: number;
  disabled?: boolean;
  onChange: (port: number) => void;
};

/** Empty stands for 0, which is any free port. */
export function PortInput({ port, onChange, ...rest }: Props): ReactNode {
  return (
    <NumberInput
      {...rest}
      w={90}
      min={0}
      max={65_535}
      clampBehavior="strict"
      allowDecimal={false}
      allowNegative={false}
      hideControls
      placeholder="any"
      value={port || ''}
      onChange={(value) => onChange(Number(value))}
    />
  );
}

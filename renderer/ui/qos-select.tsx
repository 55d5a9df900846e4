import { NativeSelect, type NativeSelectProps } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Qos } from '../../shared/mqtt/message';

interface Props extends Pick<NativeSelectProps, 'aria-label' | 'title' | 'disabled'> {
  value: Qos;
  onChange: (qos: Qos) => void;
}

export function QosSelect({ value, onChange, ...rest }: Props): ReactNode {
  return (
    <NativeSelect
      aria-label="QoS"
      flex="none"
      data={['0', '1', '2'].map((qos) => ({ value: qos, label: `QoS ${qos}` }))}
      value={String(value)}
      onChange={(event) => onChange(Number(event.currentTarget.value) as Qos)}
      {...rest}
    />
  );
}

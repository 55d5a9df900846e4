import { NativeSelect } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Qos } from '../../shared/mqtt/message';

export function QosSelect({ value, onChange }: { value: Qos; onChange: (qos: Qos) => void }): ReactNode {
  return (
    <NativeSelect
      aria-label="QoS"
      flex="none"
      data={['0', '1', '2'].map((qos) => ({ value: qos, label: `QoS ${qos}` }))}
      value={String(value)}
      onChange={(event) => onChange(Number(event.currentTarget.value) as Qos)}
    />
  );
}

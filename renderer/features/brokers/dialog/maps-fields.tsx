import { Checkbox, Group, NativeSelect } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Connection } from '../../../../shared/broker/connection';
import { documentedPrefix, sourcePrefix } from '../../../../shared/dialects/maps/topics';

type MapsSettings = NonNullable<Connection['maps']>;

export function MapsFields({
  value,
  onChange,
}: {
  value: MapsSettings;
  onChange: (value: MapsSettings) => void;
}): ReactNode {
  return (
    <>
      <Group grow gap="xs">
        <NativeSelect
          label="Schema topics"
          data={[
            { value: sourcePrefix, label: '$schema<topic>, since 4.0.1' },
            { value: documentedPrefix, label: '$SCHEMA/<topic>, as documented' },
          ]}
          value={value.prefix ?? sourcePrefix}
          onChange={(event) => onChange({ ...value, prefix: event.currentTarget.value })}
        />
        <NativeSelect
          label="MAPS release"
          data={[
            { value: 'B', label: '4.2 or later' },
            { value: 'A', label: 'Up to 4.1' },
          ]}
          value={value.shape ?? 'B'}
          onChange={(event) => onChange({ ...value, shape: event.currentTarget.value === 'A' ? 'A' : 'B' })}
        />
      </Group>
      <Checkbox
        label="Delete by publishing an empty payload"
        description="MAPS documents this, but 4.4 closes the connection instead."
        checked={value.deleteByEmptyPayload ?? false}
        onChange={(event) => onChange({ ...value, deleteByEmptyPayload: event.currentTarget.checked })}
      />
    </>
  );
}

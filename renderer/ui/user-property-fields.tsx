import { ActionIcon, Button, Group, TextInput } from '@mantine/core';
import { Plus, X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { UserProperty } from '../../shared/mqtt/message';

interface Props {
  properties: readonly UserProperty[];
  onChange: (properties: UserProperty[]) => void;
}

export function UserPropertyFields({ properties, onChange }: Props): ReactNode {
  return (
    <>
      {properties.map(({ name, value }, index) => (
        <Group key={index} gap={4} wrap="nowrap">
          <TextInput
            flex={1}
            aria-label="Property name"
            placeholder="Name"
            value={name}
            onChange={(event) => onChange(properties.with(index, { name: event.currentTarget.value, value }))}
          />
          <TextInput
            flex={1}
            aria-label="Property value"
            placeholder="Value"
            value={value}
            onChange={(event) => onChange(properties.with(index, { name, value: event.currentTarget.value }))}
          />
          <ActionIcon
            aria-label="Remove the property"
            onClick={() => onChange(properties.toSpliced(index, 1))}
          >
            <X />
          </ActionIcon>
        </Group>
      ))}
      <Button
        variant="default"
        leftSection={<Plus />}
        onClick={() => onChange([...properties, { name: '', value: '' }])}
      >
        Add a user property
      </Button>
    </>
  );
}

import {
  ActionIcon,
  Button,
  Checkbox,
  Group,
  Indicator,
  NativeSelect,
  Popover,
  Stack,
  TextInput,
} from '@mantine/core';
import { Plus, SlidersHorizontal, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { changeSelected, type EventForm } from './scenario';

export function MessageOptions({ form }: { form: EventForm }): ReactNode {
  const { qos, retain, base64, userProperties } = form;
  const setProperty = (index: number, name: string, value: string): void =>
    changeSelected({ userProperties: userProperties.with(index, { name, value }) });
  return (
    <Popover position="top" shadow="md" trapFocus returnFocus width={340}>
      <Indicator
        disabled={qos === 0 && !retain && !base64 && userProperties.length === 0}
        size={7}
        offset={3}
        zIndex={1}
      >
        <Popover.Target>
          <ActionIcon
            variant="default"
            size={30}
            display="flex"
            aria-label="QoS, retain and properties"
            title="QoS, retain and properties"
          >
            <SlidersHorizontal />
          </ActionIcon>
        </Popover.Target>
      </Indicator>
      <Popover.Dropdown>
        <Stack gap="xs">
          <Group gap="sm" wrap="nowrap">
            <NativeSelect
              aria-label="QoS"
              data={['0', '1', '2'].map((value) => ({ value, label: `QoS ${value}` }))}
              value={String(qos)}
              onChange={(event) => changeSelected({ qos: Number(event.currentTarget.value) })}
            />
            <Checkbox label="Retain" checked={retain} onChange={() => changeSelected({ retain: !retain })} />
            <Checkbox
              label="Base64 payload"
              checked={base64}
              onChange={() => changeSelected({ base64: !base64 })}
            />
          </Group>
          {userProperties.map(({ name, value }, index) => (
            <Group key={index} gap={4} wrap="nowrap">
              <TextInput
                aria-label="Property name"
                placeholder="Name"
                value={name}
                onChange={(event) => setProperty(index, event.currentTarget.value, value)}
              />
              <TextInput
                aria-label="Property value"
                placeholder="Value"
                value={value}
                onChange={(event) => setProperty(index, name, event.currentTarget.value)}
              />
              <ActionIcon
                aria-label="Remove the property"
                onClick={() => changeSelected({ userProperties: userProperties.toSpliced(index, 1) })}
              >
                <X />
              </ActionIcon>
            </Group>
          ))}
          <Button
            variant="default"
            leftSection={<Plus />}
            onClick={() => changeSelected({ userProperties: [...userProperties, { name: '', value: '' }] })}
          >
            Add a user property
          </Button>
        </Stack>
      </Popover.Dropdown>
    </Popover>
  );
}

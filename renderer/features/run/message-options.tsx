import { ActionIcon, Checkbox, Group, Indicator, NativeSelect, Popover, Stack } from '@mantine/core';
import { SlidersHorizontal } from 'lucide-react';
import type { ReactNode } from 'react';
import { UserPropertyFields } from '../../ui/user-property-fields';
import { changeSelected, type EventForm } from './scenario';

export function MessageOptions({ form }: { form: EventForm }): ReactNode {
  const { qos, retain, base64, userProperties } = form;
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
          <UserPropertyFields
            properties={userProperties}
            onChange={(changed) => changeSelected({ userProperties: changed })}
          />
        </Stack>
      </Popover.Dropdown>
    </Popover>
  );
}

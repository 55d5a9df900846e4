import { Button, Group, NativeSelect, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { listenerNames, listenerPorts, listeners, type SandboxSettings } from '../../../shared/api/sandbox';
import { countOf, listOf } from '../../../shared/text/wording';
import { runCommand } from '../../frame/commands';
import { Banner } from '../../ui/banner';
import { PortInput } from './port-input';
import { startSandbox, useSandbox } from './store';

const openListeners = (settings: SandboxSettings) =>
  listeners.filter((name) => settings[listenerPorts[name]] !== undefined);

const onFreePorts = (settings: SandboxSettings): SandboxSettings => ({
  ...settings,
  ...Object.fromEntries(openListeners(settings).map((name) => [listenerPorts[name], 0])),
  restPort: 0,
});

export function StartForm(): ReactNode {
  const { settings, users, isStarting, failure } = useSandbox();
  const change = (part: Partial<SandboxSettings>): void =>
    useSandbox.setState({ settings: { ...settings, ...part } });
  const others = openListeners(settings).flatMap((name) => (name === 'mqtt' ? [] : listenerNames[name]));
  const useFreePorts = (
    <Button
      size="compact-xs"
      variant="default"
      flex="none"
      onClick={() => void startSandbox(onFreePorts(settings))}
    >
      Use free ports
    </Button>
  );
  return (
    <Stack h="100%" gap={0}>
      {failure && (
        <Banner tone="bad" actions={failure.startsWith('Cannot use port') && useFreePorts}>
          {failure}
        </Banner>
      )}
      <Stack
        component="form"
        flex={1}
        align="center"
        justify="center"
        gap={6}
        px="xs"
        onSubmit={(event) => {
          event.preventDefault();
          void startSandbox();
        }}
      >
        <Text fw={600}>The sandbox is stopped</Text>
        <Text c="dimmed" size="xs" maw={440} ta="center">
          It is an MQTT broker on this machine that enforces what you publish to it. It starts empty, and
          keeps nothing when it stops.
          {others.length > 0 && ` It will also listen for ${listOf(others)}.`}
          {users.length > 0 && ` It has ${countOf(users.length, 'user')}, so clients must log in.`}
        </Text>
        <Group gap="xs" align="flex-end" justify="center">
          <PortInput
            label="MQTT port"
            port={settings.mqttPort}
            onChange={(mqttPort) => change({ mqttPort })}
          />
          <PortInput
            label="REST port"
            port={settings.restPort}
            onChange={(restPort) => change({ restPort })}
          />
          <NativeSelect
            label="Imitates"
            data={[
              { value: 'enterprise', label: 'HiveMQ Enterprise' },
              { value: 'edge', label: 'HiveMQ Edge' },
            ]}
            value={settings.flavor}
            onChange={(event) =>
              change({ flavor: event.currentTarget.value === 'edge' ? 'edge' : 'enterprise' })
            }
          />
          <Button variant="default" onClick={() => runCommand('sandbox.options')}>
            Options…
          </Button>
          <Button variant="default" onClick={() => runCommand('sandbox.users')}>
            Users…
          </Button>
          <Button type="submit" loading={isStarting}>
            Start the sandbox
          </Button>
        </Group>
      </Stack>
    </Stack>
  );
}

import { ActionIcon, Button, CopyButton, Group, NativeSelect, NumberInput, Stack, Text } from '@mantine/core';
import { Check, Copy } from 'lucide-react';
import type { ReactNode } from 'react';
import type { SandboxSettings } from '../../shared/api/sandbox';
import { Banner } from '../frame/banner';
import { attempt } from '../frame/notify';
import { api } from '../host/link';
import { SandboxLog } from './log';
import { startSandbox, useSandbox } from './store';

function Address({ label, url }: { label: string; url: string }): ReactNode {
  return (
    <Group gap={4} wrap="nowrap">
      <span className="eyebrow">{label}</span>
      <span className="mono">{url}</span>
      <CopyButton value={url}>
        {({ copied, copy }) => (
          <ActionIcon aria-label={`Copy the ${label} address`} onClick={copy}>
            {copied ? <Check /> : <Copy />}
          </ActionIcon>
        )}
      </CopyButton>
    </Group>
  );
}

function StartForm(): ReactNode {
  const { settings, isStarting, failure } = useSandbox();
  const change = (part: Partial<SandboxSettings>): void =>
    useSandbox.setState({ settings: { ...settings, ...part } });
  const port = (label: string, field: 'mqttPort' | 'restPort'): ReactNode => (
    <NumberInput
      label={label}
      w={90}
      min={0}
      max={65_535}
      clampBehavior="strict"
      allowDecimal={false}
      allowNegative={false}
      hideControls
      placeholder="any"
      value={settings[field] || ''}
      onChange={(value) => change({ [field]: Number(value) })}
    />
  );
  const useFreePorts = (
    <Button
      size="compact-xs"
      variant="default"
      flex="none"
      onClick={() => void startSandbox({ ...settings, mqttPort: 0, restPort: 0 })}
    >
      Use free ports
    </Button>
  );
  return (
    <Stack h="100%" gap={0}>
      {failure && (
        <Banner tone="bad" actions={useFreePorts}>
          {failure}
        </Banner>
      )}
      <Stack
        component="form"
        flex={1}
        align="center"
        justify="center"
        gap={6}
        onSubmit={(event) => {
          event.preventDefault();
          void startSandbox();
        }}
      >
        <Text fw={600}>The sandbox is stopped</Text>
        <Text c="dimmed" size="xs" maw={440} ta="center">
          It is an MQTT broker on this machine that enforces what you publish to it. It starts empty, and
          keeps nothing when it stops.
        </Text>
        <Group gap="xs" align="flex-end">
          {port('MQTT port', 'mqttPort')}
          {port('REST port', 'restPort')}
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
          <Button type="submit" loading={isStarting}>
            Start the sandbox
          </Button>
        </Group>
      </Stack>
    </Stack>
  );
}

export function SandboxPanel(): ReactNode {
  const running = useSandbox((state) => state.running);
  if (!running) return <StartForm />;
  return (
    <Stack h="100%" gap={0}>
      <Group px="sm" py={4} gap="md" style={{ borderBottom: '1px solid var(--line)' }}>
        <Address label="MQTT" url={running.mqtt} />
        <Address label="REST" url={running.rest} />
        <Group gap={6} ml="auto">
          <Button size="compact-xs" variant="default" onClick={() => attempt(() => api.sandbox.clearLog())}>
            Clear the log
          </Button>
          <Button size="compact-xs" variant="default" onClick={() => attempt(() => api.sandbox.stop())}>
            Stop
          </Button>
        </Group>
      </Group>
      <div style={{ flex: 1, minHeight: 0 }}>
        <SandboxLog />
      </div>
    </Stack>
  );
}

import { Button, Checkbox, Group, NumberInput, Text, TextInput } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { listenerPorts, sandboxSettings, type SandboxSettings } from '../../../shared/api/sandbox';
import { Failure } from '../../../shared/failure';
import { pickPath } from '../../host/path-picker';
import { showDialog } from '../../ui/dialog';
import { DialogForm } from '../../ui/dialog-form';
import { attempt } from '../../ui/notify';
import { PortInput } from './port-input';
import { useSandbox } from './store';

const extraListeners = [
  { name: 'mqtts', title: 'TLS', usual: 8883 },
  { name: 'ws', title: 'WebSocket', usual: 8000 },
  { name: 'wss', title: 'Secure WebSocket', usual: 8884 },
] as const;

const files = [
  { key: 'cert', label: 'Certificate', without: 'One that Sluice makes' },
  { key: 'key', label: 'Private key', without: "In the certificate's file" },
  { key: 'clientCa', label: "Clients' authority", without: 'Clients need no certificate' },
] as const;

const limits = [
  { key: 'maxQueued', label: 'Queue of each client' },
  { key: 'receiveMaximum', label: 'Receive maximum' },
  { key: 'maxPacketBytes', label: 'Largest packet, bytes' },
] as const;

function OptionsForm({ close }: { close: () => void }): ReactNode {
  const [settings, setSettings] = useState(useSandbox.getState().settings);
  const change = (part: Partial<SandboxSettings>): void => setSettings((before) => ({ ...before, ...part }));
  const hasTls = (settings.tlsPort ?? settings.wssPort) !== undefined;

  async function pick(key: (typeof files)[number]['key'], title: string): Promise<void> {
    const path = await pickPath({ title, kind: 'file', near: settings[key] });
    if (path) change({ [key]: path });
  }

  function save(): void {
    const [issue] = sandboxSettings.safeParse(settings).error?.issues ?? [];
    const field = [...files, ...limits].find(({ key }) => key === issue?.path[0]);
    if (issue) throw new Failure(`${field?.label ?? 'A port'} is not valid. ${issue.message}.`);
    useSandbox.setState({ settings });
    close();
  }

  return (
    <DialogForm action="Use these" onSubmit={save} onCancel={close}>
      <h3 className="eyebrow">Also listen for</h3>
      {extraListeners.map(({ name, title, usual }) => {
        const [key, port] = [listenerPorts[name], settings[listenerPorts[name]]];
        return (
          <Group key={name} justify="space-between" mt={-6}>
            <Checkbox
              label={title}
              checked={port !== undefined}
              onChange={() => change({ [key]: port === undefined ? usual : undefined })}
            />
            <PortInput
              aria-label={`${title} port`}
              port={port ?? usual}
              disabled={port === undefined}
              onChange={(next) => change({ [key]: next })}
            />
          </Group>
        );
      })}
      {hasTls &&
        files.map(({ key, label, without }) => (
          <Group key={key} gap={6} align="flex-end" wrap="nowrap">
            <TextInput
              flex={1}
              label={`${label} (PEM)`}
              placeholder={without}
              value={settings[key] ?? ''}
              onChange={(event) => change({ [key]: event.currentTarget.value || undefined })}
            />
            <Button
              variant="default"
              aria-label={`Browse for the ${label.toLowerCase()}`}
              onClick={() => attempt(() => pick(key, label))}
            >
              Browse…
            </Button>
          </Group>
        ))}
      <h3 className="eyebrow">Limits</h3>
      <Group gap="xs" grow mt={-6}>
        {limits.map(({ key, label }) => (
          <NumberInput
            key={key}
            label={label}
            allowDecimal={false}
            allowNegative={false}
            hideControls
            thousandSeparator
            value={settings[key] || ''}
            onChange={(value) => change({ [key]: Number(value) })}
          />
        ))}
      </Group>
      <Text size="xs" c="dimmed">
        Lower them to see how a device copes with a stricter broker.
      </Text>
    </DialogForm>
  );
}

export const askForOptions = (): Promise<void> =>
  showDialog('Listeners and limits', (close) => <OptionsForm close={() => close()} />, 480);

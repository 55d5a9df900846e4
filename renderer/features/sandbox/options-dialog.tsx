import { Button, Checkbox, Group, NumberInput, Text, Textarea, TextInput } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { listenerPorts, sandboxSettings, type SandboxSettings } from '../../../shared/api/sandbox';
import { Failure } from '../../../shared/failure';
import { sentence } from '../../../shared/text/wording';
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

const keepAlive = { key: 'maxKeepAlive', label: 'Longest keep-alive, seconds' } as const;
const denied = { key: 'denySubscribe', label: 'Filters denied to anonymous subscribers' } as const;

function OptionsForm({ close }: { close: () => void }): ReactNode {
  const [settings, setSettings] = useState(useSandbox.getState().settings);
  const [deniedText, setDeniedText] = useState(settings.denySubscribe?.join('\n') ?? '');
  const change = (part: Partial<SandboxSettings>): void => setSettings((before) => ({ ...before, ...part }));
  const hasTls = (settings.tlsPort ?? settings.wssPort) !== undefined;

  async function pick(key: (typeof files)[number]['key'], title: string): Promise<void> {
    const path = await pickPath({ title, kind: 'file', near: settings[key] });
    if (path) change({ [key]: path });
  }

  function save(): void {
    const filters = deniedText.split('\n').filter((line) => line.trim() !== '');
    const chosen = { ...settings, denySubscribe: filters.length > 0 ? filters : undefined };
    const [issue] = sandboxSettings.safeParse(chosen).error?.issues ?? [];
    const field = [...files, ...limits, keepAlive].find(({ key }) => key === issue?.path[0]);
    if (issue?.path[0] === denied.key) throw new Failure(sentence(issue.message));
    if (issue) throw new Failure(`${field?.label ?? 'A port'} is not valid. ${issue.message}.`);
    useSandbox.setState({ settings: chosen });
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
      <NumberInput
        label={keepAlive.label}
        description="MQTT 5 clients are told to use it. Older ones keep their own."
        placeholder="No limit"
        allowDecimal={false}
        allowNegative={false}
        hideControls
        value={settings.maxKeepAlive ?? ''}
        onChange={(value) => change({ maxKeepAlive: value === '' ? undefined : Number(value) })}
      />
      <Textarea
        label={denied.label}
        placeholder="One on each line, such as test/nosubscribe"
        rows={2}
        spellCheck={false}
        value={deniedText}
        onChange={(event) => setDeniedText(event.currentTarget.value)}
      />
      <Text size="xs" c="dimmed">
        Tighten them to see how a device copes with a stricter broker.
      </Text>
    </DialogForm>
  );
}

export const askForOptions = (): Promise<void> =>
  showDialog('Listeners and limits', (close) => <OptionsForm close={() => close()} />, 520);

import { ActionIcon, Button, CopyButton, Group, SegmentedControl, Stack, TextInput } from '@mantine/core';
import { Check, Copy, Search } from 'lucide-react';
import type { ReactNode } from 'react';
import { listenerNames, listeners } from '../../../shared/api/sandbox';
import { runCommand } from '../../frame/commands';
import { api } from '../../host/link';
import { attempt } from '../../ui/notify';
import { SandboxCounters } from './counters';
import { SandboxEvents } from './events';
import { SandboxLog } from './log';
import { StartForm } from './start-form';
import { showSandboxView, useSandbox, type SandboxView } from './store';

const views = {
  log: { label: 'Log', View: SandboxLog },
  events: { label: 'Client events', View: SandboxEvents },
  counters: { label: 'Counters', View: SandboxCounters },
};

function Copyable({ label, what, text }: { label: string; what: string; text: string }): ReactNode {
  return (
    <Group gap={4} wrap="nowrap" maw={420}>
      <span className="eyebrow" style={{ flex: 'none' }}>
        {label}
      </span>
      <span className="mono truncate" title={text}>
        {text}
      </span>
      <CopyButton value={text}>
        {({ copied, copy }) => (
          <ActionIcon aria-label={`Copy the ${what}`} onClick={copy}>
            {copied ? <Check /> : <Copy />}
          </ActionIcon>
        )}
      </CopyButton>
    </Group>
  );
}

function Action({ run, children }: { run: () => unknown; children: string }): ReactNode {
  return (
    <Button size="compact-xs" variant="default" onClick={() => attempt(run)}>
      {children}
    </Button>
  );
}

export function SandboxPanel(): ReactNode {
  const running = useSandbox((state) => state.running);
  const view = useSandbox((state) => state.view);
  const search = useSandbox((state) => state.search);
  if (!running) return <StartForm />;
  const { View } = views[view];
  const addresses = [
    ...listeners.map((name) => [listenerNames[name], running[name]]),
    ['REST', running.rest],
  ];
  return (
    <Stack h="100%" gap={0}>
      <Group px="sm" py={4} gap={6}>
        <SegmentedControl
          aria-label="View"
          data={Object.entries(views).map(([value, { label }]) => ({ value, label }))}
          value={view}
          onChange={(value) => showSandboxView(value as SandboxView)}
        />
        {view !== 'counters' && (
          <>
            <TextInput
              aria-label="Filter the lines"
              placeholder="Filter"
              w={180}
              leftSection={<Search />}
              value={search}
              onChange={(event) => useSandbox.setState({ search: event.currentTarget.value })}
            />
            <Action run={() => api.sandbox.clearLog()}>Clear</Action>
          </>
        )}
        <Group gap={6} ml="auto">
          <Action run={() => runCommand('clients.show')}>Clients</Action>
          <Action run={() => runCommand('sandbox.traces')}>Traces</Action>
          <Action run={() => runCommand('sandbox.users')}>Users…</Action>
          <Action run={() => api.sandbox.stop()}>Stop</Action>
        </Group>
      </Group>
      <div style={{ flex: 1, minHeight: 0, borderBlock: '1px solid var(--line)' }}>
        <View />
      </div>
      <Group px="sm" py={2} style={{ gap: '0 16px' }}>
        {addresses.map(
          ([label = '', url]) =>
            url && <Copyable key={label} label={label} what={`${label} address`} text={url} />,
        )}
        {running.trust && <Copyable label="Trust" what="certificate's path" text={running.trust} />}
      </Group>
    </Stack>
  );
}

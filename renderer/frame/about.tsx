import { Anchor, Group, Stack, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { api } from '../host/link';
import logo from '../ui/logo.svg';

function Licences(): ReactNode {
  const { data, error } = useQuery({
    queryKey: ['system', 'licences'],
    queryFn: () => api.system.licences(),
  });
  return (
    <pre
      className="mono"
      role="region"
      aria-label="Licences"
      tabIndex={0}
      style={{ height: 320, margin: 0, overflow: 'auto', whiteSpace: 'pre-wrap', fontSize: 11 }}
    >
      {error?.message ?? data}
    </pre>
  );
}

export function About(): ReactNode {
  const { data: info } = useQuery({ queryKey: ['system', 'info'], queryFn: () => api.system.info() });
  const [showsLicences, setShowsLicences] = useState(false);
  return (
    <Stack gap="sm">
      <Group wrap="nowrap">
        <img src={logo} alt="" width={48} height={48} />
        <div>
          <Text fw={600}>Sluice {info?.version}</Text>
          <Text c="dimmed">A workbench for MQTT data policies and schemas. Apache-2.0.</Text>
        </div>
      </Group>
      <Text style={{ overflowWrap: 'anywhere' }}>
        Connections, settings and the audit log are in <code>{info?.userFolder}</code>. Sluice has no
        telemetry: it talks only to the addresses that you give it.
      </Text>
      {showsLicences ? (
        <Licences />
      ) : (
        <Anchor component="button" ta="left" onClick={() => setShowsLicences(true)}>
          Licences of the bundled libraries
        </Anchor>
      )}
    </Stack>
  );
}

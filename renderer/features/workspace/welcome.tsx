import { Anchor, Group, SimpleGrid, Stack, Text, Title, UnstyledButton } from '@mantine/core';
import { FileText, FolderOpen, FolderPlus, RadioTower, Truck } from 'lucide-react';
import type { ReactNode } from 'react';
import { runCommand } from '../../frame/commands';
import logo from '../../ui/logo.svg';
import { RecentList } from './recent-list';
import classes from './welcome.module.css';

const choices = [
  {
    command: 'discover.broker',
    Icon: RadioTower,
    title: 'Start from my broker',
    help: 'Listen for a minute. See the kinds of message and the faulty devices, and get drafts for them.',
  },
  {
    command: 'discover.capture',
    Icon: FileText,
    title: 'Start from a capture',
    help: 'The same from a file of mosquitto_sub, MQTTX or Node-RED, or from CSV.',
  },
  {
    command: 'workspace.example',
    Icon: Truck,
    title: 'Try the example',
    help: 'A fleet of trucks. See a bad message stopped in a minute.',
  },
  {
    command: 'workspace.new',
    Icon: FolderPlus,
    title: 'New workspace',
    help: 'Start empty. No broker is needed.',
  },
  {
    command: 'workspace.open',
    Icon: FolderOpen,
    title: 'Open a workspace',
    help: 'A folder with a sluice.json in it.',
  },
];

export function Welcome(): ReactNode {
  return (
    <main className={classes.welcome}>
      <Stack w={660} maw="100%" gap="xl">
        <Group wrap="nowrap">
          <img src={logo} alt="" width={52} height={52} />
          <div>
            <Title fz={26}>Sluice</Title>
            <Text c="dimmed" size="lg">
              Draft MQTT data policies offline, try them on real messages, then publish.
            </Text>
            <Anchor component="button" onClick={() => runCommand('help.tutorial')}>
              Read the tutorial
            </Anchor>
          </div>
        </Group>
        <SimpleGrid cols={6} spacing="sm">
          {choices.map(({ command, Icon, title, help }) => (
            <UnstyledButton key={command} className={classes.choice} onClick={() => runCommand(command)}>
              <Icon />
              <Text span fw={600}>
                {title}
              </Text>
              <Text span c="dimmed" size="xs">
                {help}
              </Text>
            </UnstyledButton>
          ))}
        </SimpleGrid>
        <Stack gap={6}>
          <h2 className="eyebrow">Recent</h2>
          <div>
            <RecentList />
          </div>
        </Stack>
      </Stack>
    </main>
  );
}

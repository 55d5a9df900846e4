import { ActionIcon, Button, Group, PasswordInput, Stack, Text, Textarea, TextInput } from '@mantine/core';
import { Pencil, X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { sandboxUser, type SandboxUser } from '../../../shared/api/sandbox';
import { Failure } from '../../../shared/failure';
import { quote, sentence } from '../../../shared/text/wording';
import { api } from '../../host/link';
import { showDialog } from '../../ui/dialog';
import { DialogForm } from '../../ui/dialog-form';
import { attempt } from '../../ui/notify';
import { useSandbox } from './store';

const rights = [
  { key: 'publish', label: 'May publish to' },
  { key: 'subscribe', label: 'May subscribe to' },
] as const;

const linesOf = (text: string): string[] => text.split('\n').flatMap((line) => line.trim() || []);

function UserForm({ user, close }: { user?: SandboxUser; close: () => void }): ReactNode {
  const [username, setUsername] = useState(user?.username ?? '');
  const [password, setPassword] = useState('');
  const [filters, setFilters] = useState({
    publish: user?.publish.join('\n') ?? '#',
    subscribe: user?.subscribe.join('\n') ?? '#',
  });

  async function save(): Promise<void> {
    if (!user && useSandbox.getState().users.some((other) => other.username === username))
      throw new Failure(`There is a user ${quote(username)} already.`);
    const { data, error } = sandboxUser.safeParse({
      username,
      publish: linesOf(filters.publish),
      subscribe: linesOf(filters.subscribe),
    });
    if (error) throw new Failure(sentence(error.issues[0]?.message ?? ''));
    await api.sandbox.saveUser({ ...data, password });
    close();
  }

  return (
    <DialogForm action="Save" disabled={!username} onSubmit={save} onCancel={close}>
      <Group gap="xs" grow>
        <TextInput
          label="User name"
          data-autofocus
          readOnly={!!user}
          value={username}
          onChange={(event) => setUsername(event.currentTarget.value)}
        />
        <PasswordInput
          label="Password"
          autoComplete="new-password"
          placeholder={user && 'Unchanged'}
          value={password}
          onChange={(event) => setPassword(event.currentTarget.value)}
        />
      </Group>
      {rights.map(({ key, label }) => (
        <Textarea
          key={key}
          label={label}
          placeholder="Nothing"
          rows={3}
          classNames={{ input: 'mono' }}
          value={filters[key]}
          onChange={(event) => setFilters({ ...filters, [key]: event.currentTarget.value })}
        />
      ))}
      <Text size="xs" c="dimmed">
        {"One topic filter on each line. ${clientId} and ${username} stand for the client's own."}
      </Text>
    </DialogForm>
  );
}

const askForUser = (user?: SandboxUser): Promise<void> =>
  showDialog(user ? 'Edit a user' : 'Add a user', (close) => <UserForm user={user} close={() => close()} />);

function UserList(): ReactNode {
  const users = useSandbox((state) => state.users);
  return (
    <Stack gap="xs">
      <Text size="xs" c="dimmed">
        {users.length === 0
          ? 'With no users, any MQTT client on this machine may do anything. Add one, and clients must log in.'
          : "MQTT clients must log in as one of these. A change applies when a client next connects. Sluice's own tools need no user."}
      </Text>
      {users.map((user) => (
        <Group key={user.username} gap={6} wrap="nowrap" fz="sm">
          <span className="truncate" style={{ flex: '0 0 110px', fontWeight: 600 }}>
            {user.username}
          </span>
          <span className="truncate dimmed" style={{ flex: 1 }}>
            publishes {user.publish.join(', ') || 'nothing'}; subscribes to{' '}
            {user.subscribe.join(', ') || 'nothing'}
          </span>
          <ActionIcon aria-label={`Edit ${user.username}`} onClick={() => void askForUser(user)}>
            <Pencil />
          </ActionIcon>
          <ActionIcon
            aria-label={`Remove ${user.username}`}
            onClick={() => attempt(() => api.sandbox.removeUser(user))}
          >
            <X />
          </ActionIcon>
        </Group>
      ))}
      <Group justify="flex-end">
        <Button variant="default" data-autofocus onClick={() => void askForUser()}>
          Add a user…
        </Button>
      </Group>
    </Stack>
  );
}

export const showUsers = (): Promise<void> => showDialog('Sandbox users', () => <UserList />, 560);

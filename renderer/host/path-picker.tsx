import { ActionIcon, Group, NavLink, Text, TextInput } from '@mantine/core';
import { ArrowUp, File, Folder, FolderCheck } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { PathRequest } from '../../shared/api/system';
import { countOf } from '../../shared/text/wording';
import { showDialog } from '../ui/dialog';
import { DialogForm } from '../ui/dialog-form';
import { api } from './link';
import { useLatestQuery } from './use-latest-query';

const maxShown = 300;
const icons = { file: <File />, folder: <Folder />, workspace: <FolderCheck color="var(--accent)" /> };

/** A browser gives a page no paths, so the browser host lists folders itself. */
function PathPicker({ request, close }: { request: PathRequest; close: (path?: string) => void }): ReactNode {
  const [typed, setTyped] = useState<string>();
  const [name, setName] = useState(request.name ?? '');
  const place = { folder: typed || undefined, near: request.near };
  const list = () => api.system.listFolder(place);
  const { data: listing, error } = useLatestQuery(
    { queryKey: ['system', 'listFolder', place], queryFn: list },
    50,
  );
  const folder = typed ?? listing?.folder ?? '';
  const entries = listing?.entries.filter(({ kind }) => request.kind !== 'folder' || kind !== 'file') ?? [];
  const isFolder = request.kind === 'folder';

  async function choose(): Promise<void> {
    const found = await list();
    close(isFolder ? found.folder : `${found.folder.replace(/[\\/]$/, '')}/${name}`);
  }

  return (
    <DialogForm action="Choose" disabled={!folder || (!isFolder && !name)} onSubmit={choose} onCancel={close}>
      <Group gap={6} align="flex-end">
        <TextInput
          flex={1}
          label="Folder"
          data-autofocus
          value={folder}
          onChange={(event) => setTyped(event.currentTarget.value)}
        />
        <ActionIcon
          size={30}
          variant="default"
          aria-label="Up one folder"
          disabled={!listing?.parent}
          onClick={() => setTyped(listing?.parent ?? undefined)}
        >
          <ArrowUp />
        </ActionIcon>
      </Group>
      <div style={{ height: 260, overflowY: 'auto', border: '1px solid var(--line)', borderRadius: 4 }}>
        {entries.slice(0, maxShown).map((entry) => (
          <NavLink
            key={entry.path}
            component="button"
            type="button"
            py={2}
            label={entry.name}
            active={entry.kind === 'file' && entry.name === name}
            leftSection={icons[entry.kind]}
            rightSection={entry.kind === 'workspace' && <span className="dimmed">workspace</span>}
            onClick={() => (entry.kind === 'file' ? setName(entry.name) : setTyped(entry.path))}
          />
        ))}
        <Text c="dimmed" size="xs" p="xs">
          {error?.message ??
            (listing && entries.length === 0 && (isFolder ? 'No folders in here.' : 'Nothing in here.'))}
          {entries.length > maxShown &&
            `${countOf(entries.length - maxShown, 'more entry', 'more entries')}: type the name.`}
        </Text>
      </div>
      {!isFolder && (
        <TextInput label="File name" value={name} onChange={(event) => setName(event.currentTarget.value)} />
      )}
    </DialogForm>
  );
}

/** Asks for a path on the host's machine: with the system's dialog in Electron, and with ours in a browser. */
export async function pickPath(request: PathRequest): Promise<string | undefined> {
  if ((await api.system.info()).native) return (await api.system.pickPath(request)) ?? undefined;
  return showDialog<string>(request.title, (close) => <PathPicker request={request} close={close} />, 560);
}

import { Button, Group, Pill } from '@mantine/core';
import { FolderPlus } from 'lucide-react';
import type { ReactNode } from 'react';
import { pickPath } from '../../host/path-picker';
import { attempt } from '../../ui/notify';

/** The window's `--include`: folders in which a schema's imports and types are looked for first. */
export function IncludeFolders({
  folders,
  onChange,
}: {
  folders: string[];
  onChange: (folders: string[]) => void;
}): ReactNode {
  async function add(): Promise<void> {
    const folder = await pickPath({ title: 'Look for imports in', kind: 'folder', near: folders.at(-1) });
    if (folder !== undefined && !folders.includes(folder)) onChange([...folders, folder]);
  }
  return (
    <Group gap={6} role="group" aria-label="Include folders">
      <Button variant="default" leftSection={<FolderPlus />} onClick={() => attempt(add)}>
        Add an include folder…
      </Button>
      {folders.map((folder) => (
        <Pill
          key={folder}
          title={folder}
          withRemoveButton
          removeButtonProps={{ 'aria-label': `Remove ${folder}`, 'aria-hidden': false, tabIndex: 0 }}
          onRemove={() => onChange(folders.filter((each) => each !== folder))}
        >
          {folder.split(/[\\/]/).slice(-2).join('/')}
        </Pill>
      ))}
    </Group>
  );
}

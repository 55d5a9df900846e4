import { useWindowEvent } from '@mantine/hooks';
import { useState, type ReactNode } from 'react';
import { Failure } from '../../../shared/failure';
import { Empty } from '../../ui/empty';
import { attempt } from '../../ui/notify';
import { useWorkspace } from '../../workspace/store';
import { readDrop } from './dropped-files';
import { startImport } from './start-import';

// Before the editors see it, which would paste a file's name.
const first = { capture: true };

function takeFiles(event: DragEvent): DataTransfer | undefined {
  if (!event.dataTransfer?.types.includes('Files')) return undefined;
  event.preventDefault();
  event.stopPropagation();
  return event.dataTransfer;
}

async function importDrop(transfer: DataTransfer): Promise<void> {
  if (!useWorkspace.getState().folder)
    throw new Failure('Open or make a workspace first, then drop the files again.');
  await startImport({ files: await readDrop(transfer) });
}

/** Files and folders dropped anywhere on the window are imported. */
export function DropZone(): ReactNode {
  const [isOver, setOver] = useState(false);
  useWindowEvent('dragover', (event) => setOver(takeFiles(event) !== undefined), first);
  useWindowEvent('dragleave', (event) => event.relatedTarget ?? setOver(false), first);
  useWindowEvent(
    'drop',
    (event) => {
      setOver(false);
      const transfer = takeFiles(event);
      if (transfer) attempt(() => importDrop(transfer));
    },
    first,
  );
  if (!isOver) return null;
  return (
    <div
      style={{
        position: 'fixed',
        inset: 12,
        zIndex: 500,
        border: '2px dashed var(--accent)',
        borderRadius: 8,
        background: 'var(--accent-soft)',
        opacity: 0.94,
        pointerEvents: 'none',
      }}
    >
      <Empty title="Drop to import">
        Policies, schemas, scripts, presets, modules or whole folders. You see what would change first.
      </Empty>
    </div>
  );
}

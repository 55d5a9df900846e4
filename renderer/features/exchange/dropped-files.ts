import { limits } from '../../../shared/exchange/limits';
import { Failure } from '../../../shared/failure';
import { countOf } from '../../../shared/text/wording';

interface Found {
  path: string;
  file: File;
}

/** Of hidden files, only an export's copy of its drafts is of use. */
const isSkipped = (name: string): boolean =>
  name === 'node_modules' || (name.startsWith('.') && !name.endsWith('.json'));

async function collect(entry: FileSystemEntry, found: Found[]): Promise<void> {
  if (found.length > limits.entries)
    throw new Failure(`A drop can hold at most ${countOf(limits.entries, 'file')}.`);
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) =>
      (entry as FileSystemFileEntry).file(resolve, reject),
    );
    found.push({ path: entry.fullPath.slice(1), file });
    return;
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  // A folder's entries come in batches.
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) =>
      reader.readEntries(resolve, reject),
    );
    if (batch.length === 0) return;
    for (const each of batch) if (!isSkipped(each.name)) await collect(each, found);
  }
}

/** Call it during the drop event: the browser empties the list afterwards. */
export async function readDrop({ items }: DataTransfer): Promise<{ path: string; bytes: Uint8Array }[]> {
  const dropped = [...items].map((item) => ({ entry: item.webkitGetAsEntry(), file: item.getAsFile() }));
  const found: Found[] = [];
  for (const { entry, file } of dropped) {
    if (entry?.isDirectory) await collect(entry, found);
    else if (file) found.push({ path: file.name, file });
  }
  if (found.reduce((total, { file }) => total + file.size, 0) > limits.dropBytes)
    throw new Failure(
      `A drop can hold at most ${limits.dropBytes / 2 ** 20} MB. Use "Import a folder…" in the File menu.`,
    );
  return Promise.all(
    found.map(async ({ path, file }) => ({ path, bytes: new Uint8Array(await file.arrayBuffer()) })),
  );
}

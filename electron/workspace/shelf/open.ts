import type { Problem } from '../../../shared/problem';
import { readDraft, type Draft } from '../../../shared/workspace/draft';
import { draftOfFile } from '../../../shared/workspace/files';
import { readWorkspace } from '../../../shared/workspace/workspace';
import { readCache, writeCache } from '../cache-file';
import { readDraftFile, scanInTurns, type Scan } from '../scan';
import type { Card } from './card';
import { Shelf } from './shelf';
import { stampOf, type Extent, type Stamp } from './stamps';

/** Opens a workspace through its index, which spares reading the drafts that have not changed. */

type Row = Extent & Stamp & Card;

const indexFile = 'drafts';

/** Reading fewer drafts again costs less than writing the index. */
export const worthIndexing = 100;

function draftOf(folder: string, { key, files: names }: Extent): Draft | undefined {
  const paths = names?.map((name) => `${key}/${name}`) ?? [key];
  const files = Object.create(null) as Record<string, string>;
  for (const path of paths) files[path] = readDraftFile(folder, path);
  const owner = draftOfFile(paths[0] ?? '');
  return owner && readDraft(owner.kind, key, files);
}

/** Those of the drafts that a scan has read whole. */
function extentsOf({ folders, unreadable }: Scan, drafts: Iterable<Draft>): Iterable<Extent> {
  const extents = new Map<string, Extent>();
  for (const { key, files } of drafts)
    extents.set(
      key,
      key in files ? { key } : { key, files: Object.keys(files).map((path) => path.slice(key.length + 1)) },
    );
  for (const path of folders) {
    const extent = extents.get(draftOfFile(path)?.key ?? '');
    if (extent) (extent.folders ??= []).push(path.slice(extent.key.length + 1));
  }
  for (const { file } of unreadable) extents.delete(draftOfFile(file)?.key ?? file);
  return extents.values();
}

interface Opened {
  shelf: Shelf;
  unreadable: Problem[];
  saveIndex: () => Promise<void>;
}

/** The workspace must be in the latest format. */
export async function openShelf(folder: string): Promise<Opened> {
  const readAt = Date.now();
  const rows = new Map<string, Row>();
  for (const row of (readCache(folder, indexFile) ?? []) as Row[]) rows.set(row.key, row);
  const unchanged: Row[] = [];
  const cards = new Map<string, Card>();
  function isKnown(key: string): boolean {
    const row = rows.get(key);
    const stamp = row && stampOf(folder, row, readAt);
    if (!stamp || stamp.changed !== row.changed || stamp.rest !== row.rest) return false;
    unchanged.push(row);
    cards.set(row.key, row);
    return true;
  }
  const scan = await scanInTurns(folder, { isKnown });
  const read = readWorkspace(scan.files);
  const shelf = new Shelf(read, cards, (key) => {
    const row = cards.has(key) ? rows.get(key) : undefined;
    return row && draftOf(folder, row);
  });

  async function saveIndex(): Promise<void> {
    if (read.drafts.size < worthIndexing) return;
    const added: Row[] = [];
    for (const extent of extentsOf(scan, read.drafts.values())) {
      const [stamp, card] = [stampOf(folder, extent, readAt), cards.get(extent.key)];
      if (stamp && card) added.push(Object.assign(extent, stamp, card));
    }
    if (added.length >= worthIndexing) await writeCache(folder, indexFile, [...unchanged, ...added]);
  }
  return { shelf, unreadable: scan.unreadable, saveIndex };
}

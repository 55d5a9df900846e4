import { sameContent, latestOf } from '../../../shared/broker/content';
import { keyOf } from '../../../shared/broker/holdings';
import type { BrokerInfo } from '../../../shared/broker/product';
import type { Problem } from '../../../shared/problem';
import { draftOfFile } from '../../../shared/workspace/files';
import { readCache, writeCache } from '../../workspace/cache-file';
import { digestOfHeld } from '../record-summary';
import type { Place } from '../state-file';
import type { Survey } from '../survey';
import type { Mark, Scope } from './scope';
import type { Shelf } from '../../workspace/shelf/shelf';

type Row = [draft: string, item: string, files: string, held: string, ...uses: string[]];

interface Stored {
  /** Each product is sent other bodies, and refuses other things. */
  product: string;
  rows: Row[];
}

const fileOf = ({ brokerFolder }: Place): string => `${brokerFolder}.marks`;
const productOf = ({ product, shape }: BrokerInfo): string => `${product} ${shape}`;

export function readMarks(place: Place, info: BrokerInfo): Mark[] {
  const stored = readCache(place.folder, fileOf(place)) as Stored | undefined;
  if (stored?.product !== productOf(info)) return [];
  return stored.rows.map((row) => ({
    draft: row[0],
    item: row[1],
    files: row[2],
    held: row[3],
    uses: row.slice(4),
  }));
}

/** The marks that the drafts of a survey have earned. */
function marksOf({ info, comparisons }: Survey, errors: readonly Problem[], shelf: Shelf): Mark[] {
  const faulty = new Set(errors.map(({ file }) => draftOfFile(file)?.key));
  return comparisons.flatMap(({ key: item, kind, state, wanted, desired, held }) => {
    if (state !== 'in-sync' || !wanted || faulty.has(wanted.draftKey)) return [];
    // Where the broker altered what it was sent, only the sync record makes the two count as equal.
    if (!sameContent(info, kind, desired, latestOf(held))) return [];
    const [draft, uses] = [wanted.draftKey, [...new Set(wanted.uses.map(keyOf))]];
    return { draft, item, files: shelf.digestOf(draft), held: digestOfHeld(held), uses };
  });
}

/** Outdated marks do no harm, and serve again if an edit is taken back, so only a new one is worth a write. */
export async function renewMarks(
  place: Place,
  found: Survey,
  errors: readonly Problem[],
  { shelf, skipped, withdrawn }: Scope,
): Promise<void> {
  const earned = marksOf(found, errors, shelf);
  const items = new Set(earned.map(({ item }) => item));
  const isFounded = ({ uses }: Mark): boolean => uses.every((item) => items.has(item) || skipped.has(item));
  const isNew = ({ draft, item, files, held }: Mark): boolean => {
    const old = withdrawn.get(item);
    return old?.draft !== draft || old.files !== files || old.held !== held;
  };
  if (!earned.filter(isFounded).some(isNew)) return;
  const rows = [...skipped.values(), ...earned]
    .filter(isFounded)
    .map(({ draft, item, files, held, uses }): Row => [draft, item, files, held, ...uses]);
  await writeCache(place.folder, fileOf(place), { product: productOf(found.info), rows } satisfies Stored);
}

import { isPolicyKind, type Item } from '../../../shared/broker/broker-state';
import { derived } from '../../../shared/derived';
import { valuesIn } from '../../../shared/environments/fill';
import { fillText } from '../../../shared/environments/placeholders';
import { metaFile } from '../../../shared/schema/source';
import { readDraft } from '../../../shared/workspace/draft';
import { draftOfFile } from '../../../shared/workspace/files';
import type { FileTouch } from '../../git/repository';
import { textOfBlob, type HistoryContext } from './committed-draft';

/** A page of the log, indexed once for all the items that are looked for in it. */

type Page = readonly FileTouch[];

/** By draft key and by top folder: the commits that changed it, newest first. */
const commitsByPlace = derived((page: Page) => {
  const index = new Map<string, Set<string>>();
  for (const { commit, path } of page) {
    const key = draftOfFile(path)?.key;
    for (const place of key ? [key, key.slice(0, key.indexOf('/'))] : [])
      index.set(place, (index.get(place) ?? new Set<string>()).add(commit));
  }
  return index;
});

export const commitsTouching = (page: Page, places: Iterable<string>): string[] => [
  ...new Set([...places].flatMap((place) => [...(commitsByPlace(page).get(place) ?? [])])),
];

/** Draft keys, by `kind/id`. */
type Homes = Map<string, Set<string>>;

/** An id is inside its file, so only the file's contents tell whose it was. */
async function readHomes({ repository }: HistoryContext, touches: Page): Promise<Homes> {
  const homes: Homes = new Map();
  const seen = new Set<string>();
  async function note({ path, blobs }: FileTouch): Promise<void> {
    const { kind, key = '' } = draftOfFile(path) ?? {};
    if (kind !== 'policy' && kind !== 'schema' && kind !== 'script') return;
    const add = (files: Record<string, string>): void => {
      const name = `${kind}/${readDraft(kind, key, files).id}`;
      homes.set(name, (homes.get(name) ?? new Set<string>()).add(key));
    };
    if (kind !== 'policy' && path !== `${key}/${metaFile}`) return add({});
    for (const id of blobs) {
      if (seen.has(id + path)) continue;
      seen.add(id + path);
      const bytes = await repository.blob(id);
      add({ [path]: (bytes && textOfBlob(path, bytes)) ?? '' });
    }
  }
  await Promise.all(touches.map(note));
  return homes;
}

const homesIn = derived((_page: Page) => new Map<boolean, Homes>());
const reading = derived((_context: HistoryContext) =>
  derived((_page: Page) => new Map<boolean, Promise<Homes>>()),
);

const withPlaceholders = derived((homes: Homes) => [...homes].filter(([name]) => name.includes('{{')));

/** Where a page shows a draft of this item. One that is still there can only have left files that were deleted. */
export async function homesOf(
  context: HistoryContext,
  page: Page,
  item: Item,
  hasDraft: boolean,
): Promise<string[]> {
  let homes = homesIn(page).get(hasDraft);
  if (!homes) {
    const open = reading(context)(page);
    const read =
      open.get(hasDraft) ?? readHomes(context, hasDraft ? page.filter(({ isDeletion }) => isDeletion) : page);
    open.set(hasDraft, read);
    homesIn(page).set(hasDraft, (homes = await read));
  }
  const name = `${isPolicyKind(item.kind) ? 'policy' : item.kind}/${item.id}`;
  const { workspace } = context.status;
  const values = valuesIn(workspace, workspace.filled?.environment);
  const filled = withPlaceholders(homes).flatMap(([each, keys]) =>
    fillText(each, values) === name ? [...keys] : [],
  );
  return [...(homes.get(name) ?? []), ...filled];
}

import { isPolicyKind, keyOf, type Item } from '../../../shared/broker/broker-state';
import { isPin } from '../../../shared/broker/policy-body';
import { inEnvironment } from '../../../shared/environments/fill';
import { usesOf } from '../../../shared/policy/references';
import type { SyncStatus } from '../../../shared/publish/compare';
import type { Drafts } from '../../../shared/publish/desired';
import { mayUseOthers } from '../../../shared/schema/formats';
import type { Draft } from '../../../shared/workspace/draft';
import { draftFolders, draftOfFile, isBinaryFile, type FileChange } from '../../../shared/workspace/files';
import { withReferencedSchemas } from '../../../shared/workspace/usage';
import { applyChanges, emptyWorkspace, findDraft, type Workspace } from '../../../shared/workspace/workspace';
import { decodeText } from '../../files/decode';
import type { Repository } from '../../git/repository';
import type { Runtime } from '../../runtime/runtime';
import { draftsAmong } from '../drafts';

/** One draft as a commit has it, made into a broker's body in the same way as the drafts of today. */

export interface HistoryContext {
  repository: Repository;
  runtime: Runtime;
  status: SyncStatus;
}

/** Undefined for bytes that the workspace would not read either. */
export function textOfBlob(path: string, bytes: Buffer): string | undefined {
  try {
    return isBinaryFile(path) ? bytes.toString('base64') : decodeText(bytes, path);
  } catch {
    return undefined;
  }
}

/** Adds these files and folders of a commit. Of frozen versions, only the `pinned` and the last can matter. */
async function withPlaces(
  { repository }: HistoryContext,
  workspace: Workspace,
  revision: string,
  places: readonly string[],
  pinned: readonly string[] | 'all' = [],
): Promise<Workspace> {
  const contents = await Promise.all(
    places.map(async (place) => (await repository.contentAt(revision, place))?.files()),
  );
  const files = contents
    .flatMap((each) => each ?? [])
    .map(([path, bytes]) => {
      const [, folder = '', version] = /^(s\w+\/[^/]+)\/versions\/([1-9]\d{0,8})\//.exec(path) ?? [];
      return { path, bytes, folder, version };
    });
  const last = new Map<string, number>();
  for (const { folder, version = 0 } of files)
    last.set(folder, Math.max(last.get(folder) ?? 0, Number(version)));
  const changes = files.flatMap(({ path, bytes, folder, version }): FileChange[] => {
    const matters =
      !version || pinned === 'all' || pinned.includes(version) || Number(version) === last.get(folder);
    const text = matters && draftOfFile(path) ? textOfBlob(path, bytes) : undefined;
    return text === undefined ? [] : [{ path, text }];
  });
  return applyChanges(workspace, changes);
}

const usesOthers = (draft: Draft | undefined): boolean =>
  draft?.kind === 'schema' && draft.versions.some(({ source }) => mayUseOthers(source));

/** The places besides its own whose changes can change what a draft comes to. */
export function dependenciesOf({ workspace, drafts }: SyncStatus, item: Item): string[] {
  const own = drafts.publishable.get(keyOf(item));
  const pinned =
    own?.uses.filter(isPin).flatMap((use) => drafts.publishable.get(keyOf(use))?.draftKey ?? []) ?? [];
  const sources = withReferencedSchemas(workspace, own ? [own.draftKey, ...pinned] : []);
  return [...(isPolicyKind(item.kind) ? [draftFolders.environment] : []), ...sources.slice(1)];
}

/** The draft under `draftKey` and what it pins. Undefined unless it is a draft of this item that could be published. */
export async function committedDraft(
  context: HistoryContext,
  revision: string,
  draftKey: string,
  item: Item,
): Promise<Drafts | undefined> {
  const { workspace: today, info } = context.status;
  const filled = (workspace: Workspace): Workspace => inEnvironment(workspace, today.filled?.environment);
  const places = isPolicyKind(item.kind) ? [draftKey, draftFolders.environment] : [draftKey];
  let workspace = await withPlaces(context, emptyWorkspace, revision, places);
  const own = filled(workspace).drafts.get(draftKey);
  if (own?.id !== item.id) return undefined;

  const pins = own.kind === 'policy' && own.policy ? usesOf(own.policy).filter(isPin) : [];
  const numbers = pins.map(({ version }) => version);
  for (const { kind, id } of pins) {
    // It is nearly always where it is today.
    for (const place of [findDraft(today, kind, id)?.key ?? [], draftFolders[kind]].flat())
      if (!findDraft(workspace, kind, id))
        workspace = await withPlaces(context, workspace, revision, [place], numbers);
  }
  const wanted = [own, ...pins.flatMap(({ kind, id }) => findDraft(workspace, kind, id) ?? [])];
  if (wanted.some(usesOthers))
    workspace = await withPlaces(context, workspace, revision, [draftFolders.schema], 'all');
  const drafts = await draftsAmong(
    filled(workspace),
    new Set(wanted.map(({ key }) => key)),
    context.runtime,
    info,
  );
  return drafts.publishable.has(keyOf(item)) ? drafts : undefined;
}

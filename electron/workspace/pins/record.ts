import { mkdir, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { asWritten } from '../../../shared/environments/fill';
import { sameJson, toJsonText, type Json, type JsonObject } from '../../../shared/json/value';
import { pickVersion } from '../../../shared/schema/source';
import type { PolicyDraft } from '../../../shared/workspace/draft';
import { draftOfFile } from '../../../shared/workspace/files';
import { draftsOf, findDraft, type Workspace } from '../../../shared/workspace/workspace';
import { fileFailure } from '../../files/failure';
import { writeWhole } from '../../files/write';
import type { WorkspaceStore } from '../store';
import {
  digestOf,
  marksFolder,
  nameOfPin,
  pinsIn,
  readMarks,
  readRecord,
  recordPathOf,
  requireNoLink,
  rivalMarkOf,
  stemOf,
  withSortedKeys,
  type Marks,
} from './files';

/** Writes the files that `checkPins` goes by. */

async function markFrozen(folder: string, workspace: Workspace, written: ReadonlySet<string>): Promise<void> {
  let marks: Marks | undefined;
  for (const place of written) {
    const draft = workspace.drafts.get(draftOfFile(place)?.key ?? '');
    if (draft?.kind !== 'schema' && draft?.kind !== 'script') continue;
    const version = draft.frozen.find(({ source }) => source.folder === place);
    if (!version) continue;
    requireNoLink(folder, marksFolder);
    const stem = stemOf(draft, version.number);
    const pathOf = (digest: string): string => join(folder, marksFolder, `${stem}.${digest}`);
    for (const old of (marks ??= readMarks(folder)).get(stem) ?? []) await rm(pathOf(old), { force: true });
    await mkdir(join(folder, marksFolder), { recursive: true });
    await writeFile(pathOf(digestOf(version.source)), '', { flag: 'wx' });
  }
}

/** One that cannot be read stays as it is, and is reported by the check. */
function recordIfReadable(folder: string, policy: PolicyDraft): JsonObject | undefined {
  try {
    return policy.policy && readRecord(folder, recordPathOf(policy));
  } catch {
    return undefined;
  }
}

/**
 * Call it when Sluice has written these files: a frozen version among them has its content on purpose. After an `edit`,
 * only the policies concerned are noted, and after a `publish` all are. A `pull` sets pins by content, and so anew.
 */
export async function recordPins(
  store: WorkspaceStore,
  paths: readonly string[],
  occasion: 'edit' | 'publish' | 'pull',
): Promise<void> {
  const { folder } = store;
  const workspace = asWritten(store.current());
  const written = new Set(paths.map((path) => /^[^/]+\/[^/]+\/versions\/\d+(?=\/)/.exec(path)?.[0] ?? path));
  await markFrozen(folder, workspace, written).catch((error: unknown) => {
    throw fileFailure('write', marksFolder, error);
  });
  let marks: Marks | undefined;
  for (const policy of draftsOf(workspace, 'policy')) {
    const pins = pinsIn(policy).map((pin) => {
      const draft = findDraft(workspace, pin.kind, pin.id);
      return { pin, draft, frozen: pickVersion(draft?.frozen, pin.version)?.source };
    });
    const isWritten = written.has(policy.key);
    const isConcerned =
      isWritten || pins.some(({ frozen }) => occasion === 'publish' || written.has(frozen?.folder ?? ''));
    const old = isConcerned && recordIfReadable(folder, policy);
    if (!old) continue;
    const entries = pins.flatMap(({ pin, draft, frozen }): [string, Json][] => {
      const [name, known] = [nameOfPin(pin), old[nameOfPin(pin)]];
      if (draft && frozen) {
        const isRenewed = written.has(frozen.folder) || (occasion === 'pull' && isWritten);
        if (
          isRenewed ||
          (known === undefined && !rivalMarkOf((marks ??= readMarks(folder)), draft, pin.version))
        )
          return [[name, digestOf(frozen)]];
      }
      return known === undefined ? [] : [[name, known]];
    });
    const [record, name] = [withSortedKeys(Object.fromEntries(entries)), recordPathOf(policy)];
    if (sameJson(record, old)) continue;
    if (entries.length === 0) await rm(join(folder, name), { force: true });
    else await writeWhole(join(folder, name), toJsonText({ policy: policy.id, pins: record }), { name });
  }
}

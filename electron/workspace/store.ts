import { rm, stat } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { Save, SaveAnswer } from '../../shared/api/workspace';
import type { Problem } from '../../shared/problem';
import { formatVersion, type FileChange } from '../../shared/workspace/files';
import { applyChanges, readWorkspace, textOfFile, type Workspace } from '../../shared/workspace/workspace';
import { withPlainLineEnds } from '../files/decode';
import { changedMeanwhile } from '../files/failure';
import { readOnDisk, writeDraftFile } from './draft-file';
import { writeLocalState } from './local-state';
import { readManifest, versionOf } from './manifest';
import { scanInTurns, scanWorkspace } from './scan';
import { inLatestFormat, upgradeOnDisk } from './upgrade';

/** An open workspace in the main process or on the command line. */
export interface WorkspaceStore {
  readonly folder: string;
  /** The drafts, with any edits that the disk has refused so far. */
  current(): Workspace;
  /** The files as they were last seen on disk. */
  files(): Record<string, string>;
  unreadable(): Problem[];
  /** Writes each file unless someone else changed it first. Then the new text is stored under `.sluice/recovery/`. */
  save(saves: readonly Save[]): Promise<SaveAnswer>;
  /** Writes changes that were worked out from `current()`. Throws a Failure where `save` reports a conflict. */
  apply(changes: readonly FileChange[]): Promise<void>;
  /** Takes in what was changed from outside: anywhere, or in these folders of drafts and their entries. */
  refresh(places?: readonly string[]): Promise<void>;
  /** Tells of every change on disk, Sluice's own too. */
  onChange(listener: (changes: FileChange[]) => void): void;
}

const writesAtOnce = 32;
/** A temporary file that is younger may belong to another Sluice, which is writing it now. */
const leftoverMilliseconds = 60_000;

const isOutdated = (folder: string): boolean => versionOf(readManifest(folder)) < formatVersion;

async function removeLeftover(path: string): Promise<void> {
  if (Date.now() - (await stat(path)).mtimeMs > leftoverMilliseconds) await rm(path);
}

export function openWorkspace(path: string, scan = scanWorkspace(resolve(path))): WorkspaceStore {
  const folder = resolve(path);
  scan.files = inLatestFormat(scan.files);
  const onDisk = new Map(Object.entries(scan.files));
  let { unreadable } = scan;
  // Parsed on first use: a window needs only the files to start.
  let workspace: Workspace | undefined;
  const current = (): Workspace => (workspace ??= readWorkspace(scan.files));
  const listeners: ((changes: FileChange[]) => void)[] = [];

  let queue: Promise<unknown> = Promise.resolve();
  const inTurn = <T>(work: () => T | Promise<T>): Promise<T> => (queue = queue.then(work, work));

  function noteOnDisk(changes: FileChange[]): void {
    for (const { path, text } of changes) {
      if (text === null) onDisk.delete(path);
      else onDisk.set(path, text);
    }
    for (const listener of listeners) listener(changes);
  }

  async function save(saves: readonly Save[]): Promise<SaveAnswer> {
    workspace = applyChanges(current(), saves);
    // Read each time: a checkout may have brought another format since the workspace was opened.
    if (isOutdated(folder)) await upgradeOnDisk(folder, scanWorkspace(folder).files);
    await Promise.allSettled(
      scan.leftovers.splice(0).map((leftover) => removeLeftover(join(folder, leftover))),
    );
    const written: FileChange[] = [];
    const conflicts: FileChange[] = [];
    const saveOne = async ({ path, text, base }: Save): Promise<void> => {
      const found = readOnDisk(folder, path);
      const isOnDisk = (expected: string | null): boolean =>
        found.text === (expected && withPlainLineEnds(expected));
      if (isOnDisk(text)) written.push({ path, text });
      else if (isOnDisk(base)) {
        if (!(await writeDraftFile(folder, { path, text }, found))) return saveOne({ path, text, base });
        written.push({ path, text });
      } else {
        if (text !== null) await writeLocalState(folder, `recovery/${path}`, text);
        conflicts.push({ path, text: found.text });
      }
    };
    try {
      const writes = saves.filter(({ text }) => text !== null);
      for (let at = 0; at < writes.length; at += writesAtOnce) {
        const results = await Promise.allSettled(writes.slice(at, at + writesAtOnce).map(saveOne));
        for (const result of results) if (result.status === 'rejected') throw result.reason;
      }
      // Deletions go last, so that a rename that is cut short leaves two copies rather than none.
      for (const deletion of saves) if (deletion.text === null) await saveOne(deletion);
    } finally {
      noteOnDisk([...written, ...conflicts]);
    }
    return { conflicts };
  }

  async function refresh(places: readonly string[] | undefined): Promise<void> {
    const now = await scanInTurns(folder, places);
    const files = inLatestFormat(now.files);
    const asked = new Set(places);
    const wasRead = (path: string): boolean =>
      !places || [1, 2].some((depth) => asked.has(path.split('/', depth).join('/')));
    const paths = new Set([...[...onDisk.keys()].filter(wasRead), ...Object.keys(files)]);
    const changes = [...paths].flatMap((path) => {
      const [known, text = null] = [onDisk.get(path), files[path]];
      return text === (known === undefined ? null : withPlainLineEnds(known)) ? [] : { path, text };
    });
    const sameFaults = isDeepStrictEqual(
      now.unreadable,
      unreadable.filter(({ file }) => wasRead(file)),
    );
    unreadable = [...unreadable.filter(({ file }) => !wasRead(file)), ...now.unreadable];
    if (changes.length > 0) workspace = applyChanges(current(), changes);
    if (changes.length > 0 || !sameFaults) noteOnDisk(changes);
  }

  return {
    folder,
    current,
    files: () => Object.fromEntries(onDisk),
    unreadable: () => unreadable,
    save: (saves) => inTurn(() => save(saves)),
    async apply(changes) {
      const last = new Map(changes.map(({ path, text }) => [path, text]));
      const saves = [...last].map(([path, text]) => ({
        path,
        text,
        base: textOfFile(current(), path) ?? null,
      }));
      const { conflicts } = await inTurn(() => save(saves));
      if (!conflicts[0]) return;
      workspace = applyChanges(current(), conflicts);
      throw changedMeanwhile(conflicts[0].path);
    },
    refresh: (places) => inTurn(() => refresh(isOutdated(folder) ? undefined : places)),
    onChange: (listener) => void listeners.push(listener),
  };
}

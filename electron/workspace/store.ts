import { resolve } from 'node:path';
import type { Save, SaveAnswer } from '../../shared/api/workspace';
import { Failure } from '../../shared/failure';
import type { Problem } from '../../shared/problem';
import type { FileChange } from '../../shared/workspace/files';
import { applyChanges, readWorkspace, textOfFile, type Workspace } from '../../shared/workspace/workspace';
import { withPlainLineEnds } from '../files/decode';
import { readOnDisk, writeDraftFile } from './draft-file';
import { writeLocalState } from './local-state';
import { readManifest } from './manifest';
import { scanWorkspace } from './scan';

/** An open workspace in the main process or on the command line. */
export interface WorkspaceStore {
  readonly folder: string;
  /** The drafts, with any edits that the disk has refused so far. */
  current(): Workspace;
  /** The files as they were last seen on disk. */
  files(): Record<string, string>;
  unreadable(): Problem[];
  /** Writes each file unless someone else changed it first. Then the new text is kept under `.sluice/recovery/`. */
  save(saves: readonly Save[]): Promise<SaveAnswer>;
  /** Writes changes that were worked out from `current()`. Throws a Failure where `save` reports a conflict. */
  apply(changes: readonly FileChange[]): Promise<void>;
  /** Takes in what was changed from outside. */
  refresh(): Promise<void>;
  /** Tells of every change on disk, Sluice's own too. */
  onChange(listener: (changes: FileChange[]) => void): void;
}

const writesAtOnce = 32;

export function openWorkspace(path: string, scan = scanWorkspace(resolve(path))): WorkspaceStore {
  const folder = resolve(path);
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
    // A checkout may have brought a newer format since the workspace was opened.
    readManifest(folder);
    const written: FileChange[] = [];
    const conflicts: FileChange[] = [];
    const saveOne = async ({ path, text, base }: Save): Promise<void> => {
      const found = readOnDisk(folder, path);
      const isOnDisk = (expected: string | null): boolean =>
        found.text === (expected && withPlainLineEnds(expected));
      if (isOnDisk(text)) written.push({ path, text });
      else if (isOnDisk(base)) {
        await writeDraftFile(folder, { path, text }, found);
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
      throw new Failure(
        `${conflicts[0].path} was changed by something else just now, and was left alone. Try again.`,
        'refused',
      );
    },
    refresh: () =>
      inTurn(() => {
        const now = scanWorkspace(folder);
        const paths = new Set([...onDisk.keys(), ...Object.keys(now.files)]);
        const changes = [...paths].flatMap((path) => {
          const [known, text = null] = [onDisk.get(path), now.files[path]];
          return text === (known === undefined ? null : withPlainLineEnds(known)) ? [] : { path, text };
        });
        const sameFaults = JSON.stringify(now.unreadable) === JSON.stringify(unreadable);
        unreadable = now.unreadable;
        if (changes.length > 0) workspace = applyChanges(current(), changes);
        if (changes.length > 0 || !sameFaults) noteOnDisk(changes);
      }),
    onChange: (listener) => void listeners.push(listener),
  };
}

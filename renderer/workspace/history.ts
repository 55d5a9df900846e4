import { Failure } from '../../shared/failure';
import { inverseOf } from '../../shared/workspace/changes';
import { draftOfFile, type FileChange } from '../../shared/workspace/files';
import { textOfFile, type Workspace } from '../../shared/workspace/workspace';
import { applyAndSave } from './autosave';
import { currentWorkspace } from './store';

/** Every edit of a draft goes through here, whichever view made it, so all views share one undo history. */

export interface EditOptions {
  /** What the user did, as in "Undo delete step". */
  label: string;
  /** Edits with the same value that follow each other closely, such as keystrokes in one field, undo as one. */
  coalesce?: string;
  /** The ids of other tabs that show this edit, and so can undo it. A draft's tab has its key. */
  shownIn?: readonly string[];
  /** For an edit of very many drafts: the workspaces on both sides of it, which are then not read again. */
  prepared?: { before: Workspace; after: Workspace };
  /** For an edit that something outside the files depends on. It runs after each undo and redo. */
  onReplay?: (isUndone: boolean) => void;
}

export interface Entry extends EditOptions {
  forward: FileChange[];
  back: FileChange[];
  draftKeys: Set<string | undefined>;
  /** It adds or removes a draft, so it can be undone from anywhere. */
  global: boolean;
  time: number;
}

const maxEntries = 500;
const coalesceMilliseconds = 1000;

let done: Entry[] = [];
let undone: Entry[] = [];

const touches = (entry: Entry, changes: readonly FileChange[]): boolean => {
  const paths = new Set(changes.map(({ path }) => path));
  return entry.forward.some(({ path }) => paths.has(path));
};

/** Returns the entry, for an "Undo" button, or undefined if nothing changed. */
export function edit(changes: readonly FileChange[], options: EditOptions): Entry | undefined {
  const before = currentWorkspace();
  const forward = [...new Map(changes.map((change) => [change.path, change])).values()].filter(
    ({ path, text }) => (textOfFile(before, path) ?? null) !== text,
  );
  if (forward.length === 0) return undefined;
  const back = inverseOf(before, forward);
  applyAndSave(forward, options.prepared?.before === before ? options.prepared.after : undefined);

  const draftKeys = new Set(forward.map(({ path }) => draftOfFile(path)?.key));
  const global = [...draftKeys].some(
    (key) => !key || before.drafts.has(key) !== currentWorkspace().drafts.has(key),
  );
  const entry: Entry = { ...options, forward, back, draftKeys, global, time: Date.now() };
  const last = done.at(-1);
  // They are large, and of use only while nothing else has changed.
  if (last) last.prepared = undefined;
  const continues =
    last?.coalesce !== undefined &&
    last.coalesce === entry.coalesce &&
    entry.time - last.time < coalesceMilliseconds &&
    last.forward.length === forward.length &&
    last.forward.every(({ path }, index) => path === forward[index]?.path);
  done = continues ? done.with(-1, { ...entry, back: last.back }) : [...done.slice(1 - maxEntries), entry];
  undone = undone.filter((other) => !touches(other, forward));
  return done.at(-1);
}

const latestFor = (entries: Entry[], draftKey: string | undefined): Entry | undefined =>
  entries.findLast(
    (entry) =>
      entry.global ||
      (draftKey !== undefined && (entry.draftKeys.has(draftKey) || entry.shownIn?.includes(draftKey))),
  );

/** What undo or redo would take next, with that draft in front. */
export const nextUndo = (draftKey: string | undefined): Entry | undefined => latestFor(done, draftKey);
export const nextRedo = (draftKey: string | undefined): Entry | undefined => latestFor(undone, draftKey);

function replay(entry: Entry, verb: string, expected: FileChange[], changes: FileChange[]): void {
  const moved = expected.find(({ path, text }) => (textOfFile(currentWorkspace(), path) ?? null) !== text);
  if (moved)
    throw new Failure(`Cannot ${verb} "${entry.label}": ${moved.path} has changed since. Undo that first.`);
  const { before, after } = entry.prepared ?? {};
  const [from, to] = changes === entry.back ? [after, before] : [before, after];
  applyAndSave(changes, from === currentWorkspace() ? to : undefined);
  entry.onReplay?.(changes === entry.back);
  // The next keystroke starts an entry of its own.
  for (const each of done) each.coalesce = undefined;
}

export function undo(entry: Entry): void {
  if (!done.includes(entry)) return;
  replay(entry, 'undo', entry.forward, entry.back);
  done = done.filter((other) => other !== entry);
  undone.push(entry);
}

export function redo(entry: Entry): void {
  replay(entry, 'redo', entry.back, entry.forward);
  undone = undone.filter((other) => other !== entry);
  done.push(entry);
}

/** Drops the entries of files that were changed from outside: undoing those would overwrite that work. */
export function forgetHistory(changes?: readonly FileChange[]): void {
  const keeps = (entry: Entry): boolean => changes !== undefined && !touches(entry, changes);
  done = done.filter(keeps);
  undone = undone.filter(keeps);
}

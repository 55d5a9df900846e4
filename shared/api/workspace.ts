import { z } from 'zod';
import type { JsonObject } from '../json/value';
import type { Problem } from '../problem';
import type { Files } from '../schema/source';
import { isWorkspaceFile, type FileChange } from '../workspace/files';
import { call } from './call';
import { localPath } from './system';

export interface OpenedWorkspace {
  folder: string;
  files: Files;
  /** The files that were left out, and why. */
  unreadable: Problem[];
  /** What the window asked to `remember` for it. */
  remembered: JsonObject;
}

export interface RecentWorkspace {
  folder: string;
  name: string;
}

/** A change, with the text that its author takes the file to have now. */
export interface Save extends FileChange {
  base: string | null;
}

export interface SaveAnswer {
  /** Files that someone else changed first, as they are on disk. Those were not written. */
  conflicts: FileChange[];
}

const save = z.object({
  path: z.string().refine(isWorkspaceFile, 'not a file of a workspace'),
  text: z.string().nullable(),
  base: z.string().nullable(),
});

export const workspaceCalls = {
  current: call(z.void()).returns<OpenedWorkspace | null>(),
  recent: call(z.void()).returns<RecentWorkspace[]>(),
  open: call(z.object({ folder: localPath })).returns<OpenedWorkspace>(),
  /** Makes the folder `name` inside `parent`, and opens it. */
  create: call(
    z.object({ parent: localPath, name: z.string().max(200), example: z.boolean() }),
  ).returns<OpenedWorkspace>(),
  close: call(z.void()).returns(),
  /** `folder` keeps a window that is behind from writing into another workspace. */
  save: call(z.object({ folder: localPath, saves: z.array(save) })).returns<SaveAnswer>(),
  remember: call(z.object({ folder: localPath, values: z.record(z.string(), z.json()) })).returns(),
  /** Whose values everything runs, plans and exports with from now on. Opening a workspace chooses none. */
  chooseEnvironment: call(z.object({ folder: localPath, environment: z.string().nullable() })).returns(),
  /** Looks for changes made from outside. They come as `workspace.changed`. */
  refresh: call(z.void()).returns(),
};

export interface WorkspaceEvents {
  /** These files are now so on disk, whoever changed them. */
  'workspace.changed': { folder: string; changes: FileChange[]; unreadable: Problem[] };
  'workspace.environment': { folder: string; environment: string | null };
  'workspace.switched': { folder: string | null };
}

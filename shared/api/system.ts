import { z } from 'zod';
import { call } from './call';

/** A path on the machine that the main process runs on. */
export const localPath = z
  .string()
  .min(1)
  .max(4096)
  .refine((path) => !path.includes('\0'), 'not a path');

export interface SystemInfo {
  version: string;
  /** Where new workspaces go unless the user picks another folder. */
  defaultParent: string;
  userFolder: string;
  /** Whether `pickPath` and `showMenus` work. Without them, the page draws its own picker and menus. */
  native: boolean;
}

export interface FolderEntry {
  name: string;
  path: string;
  kind: 'file' | 'folder' | 'workspace';
}

export interface FolderListing {
  folder: string;
  parent: string | null;
  entries: FolderEntry[];
}

const pathRequest = z.object({
  title: z.string().max(200),
  /** `new-file` asks where to save. */
  kind: z.enum(['folder', 'file', 'new-file']),
  /** The name to suggest for a new file. */
  name: z.string().max(255).optional(),
  /** What the field holds now. The picker starts there, or in the nearest folder above that exists. */
  near: z.string().max(4096).optional(),
});
export type PathRequest = z.infer<typeof pathRequest>;

const menuCommand = z.object({
  id: z.string().max(100),
  title: z.string().max(200),
  menu: z.string().max(20),
  keys: z
    .string()
    .regex(/^[\w+,./-]{1,40}$/)
    .optional(),
  enabled: z.boolean(),
  /** It has a line above it. */
  divided: z.boolean().optional(),
});
export type MenuCommand = z.infer<typeof menuCommand>;

export const systemCalls = {
  info: call(z.void()).returns<SystemInfo>(),
  /** If none is given, the one that a picker with this `near` starts in. */
  listFolder: call(
    pathRequest.pick({ near: true }).extend({ folder: localPath.optional() }),
  ).returns<FolderListing>(),
  pickPath: call(pathRequest).returns<string | null>(),
  showMenus: call(z.object({ commands: z.array(menuCommand).max(500) })).returns(),
  /** The native Cut, Copy and Paste, at the pointer, for an editor that draws its own text. */
  showTextMenu: call(z.object({ isEditable: z.boolean() })).returns(),
  /** Those of the libraries in this build, as text. */
  licences: call(z.void()).returns<string>(),
};

export interface SystemEvents {
  /** Something went wrong outside any call. */
  'system.failure': { message: string };
  /** It was picked from a native menu. */
  'system.command': { id: string };
}

export const captureSource = z.object({ path: localPath, topic: z.string().optional() });

import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import type { RecentWorkspace } from '../../shared/api/workspace';
import { manifestFile } from '../../shared/workspace/files';
import { userFile } from './user-file';

const maxRecent = 10;

const file = userFile(
  'recent.json',
  z.object({
    workspaces: z.array(z.object({ folder: z.string(), name: z.string() })).default([]),
    /** The one that was open when the app last ran. */
    open: z.string().nullable().default(null),
  }),
);

const stillThere = (folder: string): boolean => existsSync(join(folder, manifestFile));

// The list is a convenience: if it cannot be read or written, the app works without it.
function read(): ReturnType<typeof file.read> {
  try {
    return file.read();
  } catch {
    return { workspaces: [], open: null };
  }
}

export const recentWorkspaces = (): RecentWorkspace[] =>
  read().workspaces.filter(({ folder }) => stillThere(folder));

export function lastOpenWorkspace(): string | undefined {
  const { open } = read();
  return open !== null && stillThere(open) ? open : undefined;
}

export async function rememberOpenWorkspace(opened: RecentWorkspace | null): Promise<void> {
  await file
    .update(({ workspaces }) => ({
      open: opened?.folder ?? null,
      workspaces: opened
        ? [opened, ...workspaces.filter(({ folder }) => folder !== opened.folder)].slice(0, maxRecent)
        : workspaces,
    }))
    .catch(() => undefined);
}

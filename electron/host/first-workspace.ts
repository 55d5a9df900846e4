import { lastOpenWorkspace } from '../user/recent-workspaces';
import type { Host } from './host';

/** Opens the folder asked for, or else the one from last time. Only a fault in the first is an error. */
export async function openFirstWorkspace({ services }: Host, folder: string | undefined): Promise<void> {
  const wanted = folder ?? lastOpenWorkspace();
  if (wanted === undefined) return;
  try {
    await services.workspace.open({ folder: wanted });
  } catch (error) {
    // The first screen lists it, and trying it there gives the message.
    if (folder !== undefined) throw error;
  }
}

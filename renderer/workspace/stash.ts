import { z } from 'zod';
import type { Save } from '../../shared/api/workspace';
import { parseJson } from '../../shared/json/parse';

/** Edits that could not be saved are also stored in the page's own storage, so that they outlive a reload or crash. */

const shape = z.object({ text: z.string().nullable(), base: z.string().nullable() });
const prefixOf = (folder: string): string => `unsaved\n${folder}\n`;

export function stash(folder: string, saves: readonly Save[]): void {
  try {
    for (const { path, text, base } of saves)
      localStorage.setItem(prefixOf(folder) + path, JSON.stringify({ text, base }));
  } catch {
    // The storage is full. The window still holds the edits, and says that they are not saved.
  }
}

export function unstash(folder: string, path: string): void {
  localStorage.removeItem(prefixOf(folder) + path);
}

export function stashed(folder: string): Save[] {
  const prefix = prefixOf(folder);
  return Object.entries<string>(localStorage).flatMap(([key, json]) => {
    const { data } = shape.safeParse(key.startsWith(prefix) ? parseJson(json).value : undefined);
    return data ? { path: key.slice(prefix.length), ...data } : [];
  });
}

import { useEffect } from 'react';
import type { Command } from './feature';

const offered = new Set<readonly Command[]>();

export const viewCommands = (): Command[] => [...offered].flat();

/** Puts a view's own actions in the palette, for as long as it is on show. */
export function useViewCommands(commands: readonly Command[]): void {
  useEffect(() => {
    offered.add(commands);
    return () => void offered.delete(commands);
  });
}

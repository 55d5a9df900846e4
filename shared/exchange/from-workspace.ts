import type { Workspace } from '../workspace/workspace';
import type { Incoming } from './incoming';

/** Another workspace's drafts, with all their versions. */
export function itemsOfWorkspace({ drafts }: Workspace, labelOf: (path: string) => string): Incoming[] {
  return [...drafts.values()].flatMap((draft): Incoming[] => {
    const origin = { id: draft.id, key: draft.key, from: labelOf(draft.key) };
    if ('text' in draft) return [{ ...origin, kind: draft.kind, text: draft.text }];
    return draft.versions.map(({ number, source }, index) => ({
      ...origin,
      kind: draft.kind,
      source: { ...source, folder: '' },
      version: number,
      isFrozen: index < draft.frozen.length,
    }));
  });
}

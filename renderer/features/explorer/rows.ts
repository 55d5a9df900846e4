import type { Draft } from '../../../shared/workspace/draft';
import type { DraftKind } from '../../../shared/workspace/files';
import { listedDrafts, type Workspace } from '../../../shared/workspace/workspace';

export const groupTitles: Record<DraftKind, string> = {
  policy: 'Policies',
  schema: 'Schemas',
  script: 'Scripts',
  test: 'Tests',
  tracing: 'Tracing',
  environment: 'Environments',
};

/** A group's heading, or a draft in it. */
export type Row = { key: string; kind: DraftKind } & (
  { draft: Draft } | { draft?: undefined; count: number; open: boolean }
);

export function rowsOf(workspace: Workspace, filter: string, closed: readonly DraftKind[]): Row[] {
  const wanted = filter.trim().toLowerCase();
  return (Object.keys(groupTitles) as DraftKind[]).flatMap((kind): Row[] => {
    const drafts: readonly Draft[] = listedDrafts(workspace, kind);
    const found = wanted ? drafts.filter(({ id }) => id.toLowerCase().includes(wanted)) : drafts;
    const open = wanted !== '' || !closed.includes(kind);
    const heading = { key: kind, kind, count: found.length, open };
    return open ? [heading, ...found.map((draft) => ({ key: draft.key, kind, draft }))] : [heading];
  });
}

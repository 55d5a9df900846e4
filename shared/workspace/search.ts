import { positionAt, type Position } from '../text/position';
import type { Draft } from './draft';
import { draftFolders, isBinaryFile, type DraftKind } from './files';
import { draftsOf, type Workspace } from './workspace';

/** A line of a draft that holds the text. */
export interface Hit extends Position {
  draft: Draft;
  file: string;
  offset: number;
  /** The line, or of a long one the part around the text. */
  excerpt: string;
}

const [before, after] = [40, 120];

/** Finds text as typed, in either case. Frozen versions are left out. It stops at `limit` lines. */
export function searchDrafts(workspace: Workspace, wanted: string, limit: number): Hit[] {
  const hits: Hit[] = [];
  if (wanted === '') return hits;
  const pattern = new RegExp(wanted.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'), 'gi');
  for (const draft of Object.keys(draftFolders).flatMap((kind) => draftsOf(workspace, kind as DraftKind))) {
    for (const [file, text] of Object.entries(draft.files)) {
      if (isBinaryFile(file) || file.startsWith(`${draft.key}/versions/`)) continue;
      pattern.lastIndex = 0;
      for (let found = pattern.exec(text); found; found = pattern.exec(text)) {
        const offset = found.index;
        const position = positionAt(text, offset);
        const lineEnd = text.indexOf('\n', offset);
        pattern.lastIndex = lineEnd === -1 ? text.length : lineEnd + 1;
        const start = offset - Math.min(before, position.column - 1);
        const excerpt = text.slice(start, Math.min(pattern.lastIndex, offset + after)).trim();
        if (hits.push({ ...position, draft, file, offset, excerpt }) === limit) return hits;
      }
    }
  }
  return hits;
}

import { isPolicyKind, itemOf, keyOf, latestOf, nameOf, type Item } from '../broker/broker-state';
import { asWritten } from '../environments/fill';
import { Failure } from '../failure';
import { readPolicy } from '../policy/policy';
import { usesOf } from '../policy/references';
import { textOfFile } from '../workspace/workspace';
import type { SyncStatus } from './compare';
import { compareItems, contentRowOf } from './contents';
import { planPull, type PullPlan, type PullRequest } from './pull';

/** What a pull would do, item by item, before anything is written. */

export interface PullRow extends Item {
  key: string;
  /** `overwrite` replaces unpublished edits, and `restore` brings back a draft that was deleted here. */
  action: 'add' | 'update' | 'overwrite' | 'restore' | 'skip';
  /** The draft's key. */
  file?: string;
  /** Why it is skipped. */
  reason?: string;
  warning?: string;
  canResolve: boolean;
  /** The rows of the schemas and scripts that a policy uses, by key. */
  needs: string[];
}

/** A text is left out where there is no such file. */
export interface PulledFile {
  path: string;
  before?: string;
  after?: string;
}

/** Each chosen item has had its own tick, so nothing is overwritten or adopted without one. */
export const previewedRequest = (only: readonly string[]): PullRequest => ({
  only,
  overwrite: true,
  keepsCommitted: true,
});

export const undoesEdits = ({ action }: PullRow): boolean => action === 'overwrite' || action === 'restore';

export function pullRows(status: SyncStatus, asked: ReadonlySet<string>): PullRow[] {
  const only = [...status.brokerState.keys()].filter((key) => {
    const state = contentRowOf(status, key)?.state;
    const hasNews = state === 'conflict' || state === 'changed-there' || state === 'only-there';
    return asked.has(key) || (hasNews && !status.drafts.elsewhere?.has(key));
  });
  const items = planPull(status, previewedRequest(only)).items.filter(
    ({ outcome, skipped }) => outcome !== 'kept' || skipped,
  );
  const listed = new Set(items.map(keyOf));
  return items.sort(compareItems).map(({ kind, id, file, skipped, reason, warning }) => {
    const key = keyOf({ kind, id });
    const { state, canResolve = false } = contentRowOf(status, key) ?? {};
    const isUntouched = state === 'only-there' || state === 'changed-there' || state === 'same';
    const taking = isUntouched ? (file ? 'update' : 'add') : file ? 'overwrite' : 'restore';
    const uses = isPolicyKind(kind) ? usesOf(readPolicy(latestOf(status.brokerState.get(key)) ?? {})) : [];
    const needs = [...new Set(uses.map(keyOf))].filter((used) => listed.has(used));
    return { kind, id, key, action: skipped ? 'skip' : taking, file, reason, warning, canResolve, needs };
  });
}

/** The chosen rows, and what they need that costs no edit. The rest of what they need is only offered. */
export function withNeeded(rows: readonly PullRow[], chosen: ReadonlySet<string>): Set<string> {
  const needed = new Set(rows.flatMap(({ key, needs }) => (chosen.has(key) ? needs : [])));
  const goes = (row: PullRow): boolean =>
    row.action !== 'skip' && (chosen.has(row.key) || (needed.has(row.key) && !undoesEdits(row)));
  return new Set(rows.filter(goes).map(({ key }) => key));
}

/** The draft's own files come before its frozen versions. */
export function pulledFiles({ workspace }: SyncStatus, plan: PullPlan, key: string): PulledFile[] {
  const last = new Map(plan.changesByKey.get(key)?.map(({ path, text }) => [path, text ?? undefined]));
  const rank = ({ path }: PulledFile): number =>
    2 * Number(/^[^/]+\/[^/]+\/versions\//.test(path)) + Number(path.endsWith('/meta.json'));
  return [...last]
    .map(([path, after]) => ({ path, before: textOfFile(asWritten(workspace), path), after }))
    .filter(({ before, after }) => before !== after)
    .sort((a, b) => rank(a) - rank(b));
}

export function requireAsPreviewed(then: SyncStatus, shown: PullPlan, now: SyncStatus, plan: PullPlan): void {
  for (const key of new Set([...shown.changesByKey.keys(), ...plan.changesByKey.keys()])) {
    if (JSON.stringify(pulledFiles(then, shown, key)) === JSON.stringify(pulledFiles(now, plan, key)))
      continue;
    throw new Failure(
      `The ${nameOf(itemOf(key))} has changed since the preview, so nothing was pulled. Look at it again.`,
      'refused',
    );
  }
}

import type { Comparison, SyncInput } from './compare';
import type { Conflict } from './step';

/** Why a step is in conflict, in words. */

function reasonByRecord({ state, draft, remote, key }: Comparison, { synced }: SyncInput): string {
  if (!synced.has(key))
    return 'The broker has other content under this id, which did not come from this workspace.';
  const there = remote.length > 0 ? 'changed' : 'deleted';
  if (state === 'changed-on-broker') return `It was ${there} on the broker. The draft has not changed.`;
  return `It was ${there} on the broker, and the draft was ${draft ? 'changed' : 'deleted'} too.`;
}

export function conflictOf(comparison: Comparison, input: SyncInput): Omit<Conflict, 'action'> | undefined {
  const { state, origin, remote, key } = comparison;
  if (state !== 'conflict' && state !== 'changed-on-broker') return undefined;
  if (!origin || origin.cause === 'earlier') return { reason: reasonByRecord(comparison, input) };
  const { cause, commit, isLeftAlone } = origin;
  const known = input.synced.has(key) ? `${reasonByRecord(comparison, input)} ` : '';
  const holds =
    remote.length > 0 ? 'The broker holds it as in' : 'It is gone from the broker, and was deleted in';
  const reason = {
    revert: `${holds} commit ${commit?.slice(0, 8)}, which this checkout lacks, so publishing it would be a revert. Pull or merge that commit with git.`,
    hotfix: `${known}No commit has it as the broker does: this is a hotfix, or a colleague's work that git has not fetched.`,
    shallow: `${known}This clone is too shallow to tell whether a commit had it as the broker does. Run "git fetch --unshallow".`,
  }[cause];
  return { reason, cause, ...(commit && { commit }), ...(isLeftAlone && { leftAlone: true }) };
}

export const earlierWarning =
  'Since this workspace last saw it, the broker went to what an earlier commit has, as after a rollback. This sends the draft again.';

import { itemOf, latestOf } from '../../../shared/broker/broker-state';
import { sameContent } from '../../../shared/dialects/content';
import type { Comparison, SyncStatus } from '../../../shared/publish/compare';
import { draftFolders, manifestFile } from '../../../shared/workspace/files';
import { GitFailure } from '../../git/program';
import { openRepository } from '../../git/repository';
import type { Target } from '../target';
import type { HistoryContext } from './committed-draft';
import { historyOf, type ItemHistory } from './item-history';

/** The sync record knows what one clone agreed with a broker. Git knows what the whole team has written. */

export const places = [
  draftFolders.policy,
  draftFolders.schema,
  draftFolders.script,
  draftFolders.environment,
];

/** What the broker has and the workspace knows nothing of. History may show that it once had a draft. */
function unknownItems({ brokerState, drafts, comparisons }: SyncStatus): Comparison[] {
  const compared = new Set(comparisons.map(({ key }) => key));
  return [...brokerState].flatMap(([key, remote]): Comparison[] =>
    compared.has(key) || drafts.unpublishable.has(key) || drafts.elsewhere?.has(key)
      ? []
      : [{ ...itemOf(key), key, state: 'conflict', remote, target: [], pins: [] }],
  );
}

interface Checkout extends HistoryContext {
  hasUncommittedDrafts(): Promise<boolean>;
}

/** Set if publishing it would take back a commit that the checkout lacks. */
async function asRevert(
  checkout: Checkout,
  comparison: Comparison,
  history: ItemHistory,
): Promise<Comparison | undefined> {
  const { state, remote, draft, base } = comparison;
  const commit = await history.otherCommit();
  if (!commit || (state === 'changed' && commit === base?.merge?.commit)) return undefined;
  const fork = await checkout.repository.forkOf(commit);
  const isLater = fork === checkout.repository.head;
  const isUntouched = !!fork && (await history.isDraftAt(fork));
  // Both sides have it, as after a squash or a cherry-pick, or the draft may never have been published.
  const isAmbiguous = remote.length > 0 ? await history.isInAncestors() : state === 'new';
  if (isAmbiguous && !(isLater && isUntouched)) return undefined;
  // A checkout with work of its own is merely behind. One without is an old one, published as a whole.
  const isLeftAlone =
    state === 'changed-on-broker' ||
    (!!draft && state !== 'changed' && isUntouched && (!isLater || (await checkout.hasUncommittedDrafts())));
  return {
    ...comparison,
    state: isLeftAlone ? 'changed-on-broker' : 'conflict',
    origin: { cause: 'revert', commit, isLeftAlone },
  };
}

async function explain(
  checkout: Checkout,
  comparison: Comparison,
  history: ItemHistory,
): Promise<Comparison> {
  const { repository, status } = checkout;
  const { state, remote, key } = comparison;
  const revert = await asRevert(checkout, comparison, history);
  if (revert) return revert;
  if (state === 'new' || state === 'changed') return comparison;
  if (remote.length > 0 && (await history.isInAncestors()))
    return {
      ...comparison,
      state: 'changed',
      ...(state === 'changed-on-broker' && { origin: { cause: 'earlier' } }),
    };
  const isLeftAlone = state === 'changed-on-broker';
  if (repository.isShallow) return { ...comparison, origin: { cause: 'shallow', isLeftAlone } };
  const isAdoptable = !status.synced.has(key) && (await history.isDraftAt(repository.head));
  return { ...comparison, origin: { cause: 'hotfix', isLeftAlone, isAdoptable } };
}

async function explainAll(
  context: HistoryContext,
  open: readonly Comparison[],
  unknown: readonly Comparison[],
): Promise<Comparison[]> {
  const { repository, status } = context;
  const histories = open.map((comparison) => ({ comparison, history: historyOf(context, comparison) }));
  let uncommitted: Promise<boolean> | undefined;
  const checkout = Object.assign(context, {
    hasUncommittedDrafts: () =>
      (uncommitted ??= Promise.all(histories.map(({ history }) => history.isDraftAt(repository.head))).then(
        (all) => all.includes(false),
      )),
  });
  const broken = new Set([...status.drafts.unpublishable.values()].map(({ draftKey }) => draftKey));

  /** A file that cannot be read, as with a merge's markers, is not a deleted one. */
  async function isOnlyBroken(history: ItemHistory): Promise<boolean> {
    if (broken.size === 0) return false;
    await history.isInAncestors();
    return [...history.foundAt].some((key) => broken.has(key));
  }

  const ofOpen = histories.map(async ({ comparison, history }) =>
    !comparison.draft && (await isOnlyBroken(history)) ? [] : [await explain(checkout, comparison, history)],
  );
  const ofUnknown = unknown.map(async (comparison) => {
    const history = historyOf(context, comparison);
    await history.isInAncestors();
    if (history.foundAt.size === 0 || (await isOnlyBroken(history))) return [];
    return [await explain(checkout, comparison, history)];
  });
  return (await Promise.all([...ofOpen, ...ofUnknown])).flat();
}

/** Corrects the comparisons by the workspace's git history, if it has one. Git is not asked about what is in sync. */
export async function withHistory(
  { folder, runtime }: Pick<Target, 'folder' | 'runtime'>,
  status: SyncStatus,
): Promise<SyncStatus> {
  const { info, comparisons } = status;
  const isBlank = comparisons.every(({ remote }) => remote.length === 0);
  const open = comparisons.filter(({ state, kind, desired, remote }) =>
    state === 'new' ? !isBlank : state !== 'in-sync' && !sameContent(info, kind, desired, latestOf(remote)),
  );
  const unknown = unknownItems(status);
  if (open.length + unknown.length === 0) return status;
  const isInDoubt = unknown.length > 0 || open.some(({ state }) => state !== 'new');
  try {
    const repository = await openRepository(folder, manifestFile, places);
    if (!repository) return status;
    const explained = await explainAll({ repository, runtime, status }, open, unknown).finally(() =>
      repository.close(),
    );
    const asked = new Set(open);
    const settled = comparisons.filter((each) => !asked.has(each));
    // Steps keep the order of the drafts.
    const order = new Map([...comparisons, ...unknown].map(({ key }, at) => [key, at]));
    const all = [...settled, ...explained].sort((a, b) => (order.get(a.key) ?? 0) - (order.get(b.key) ?? 0));
    const historyWarning =
      repository.isShallow && isInDoubt
        ? 'This clone is shallow, so earlier publishes and deleted drafts may not be recognised. Run "git fetch --unshallow", or check out with "fetch-depth: 0".'
        : undefined;
    return { ...status, comparisons: all, historyWarning };
  } catch (error) {
    if (!(error instanceof GitFailure)) throw error;
    return isInDoubt
      ? { ...status, historyWarning: `The git history was not used. ${error.message}` }
      : status;
  }
}

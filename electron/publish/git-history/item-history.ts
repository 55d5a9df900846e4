import { latestOf } from '../../../shared/broker/broker-state';
import { sameAsSent, sameContent } from '../../../shared/dialects/content';
import type { Comparison } from '../../../shared/publish/compare';
import type { Drafts } from '../../../shared/publish/desired';
import { mapVersions } from '../../../shared/publish/versions';
import type { FileTouch } from '../../git/repository';
import { committedDraft, dependenciesOf, type HistoryContext } from './committed-draft';
import { commitsTouching, homesOf } from './touches';

/** What git can tell of one item. Each search goes from the newest commit, and ends at its first find. */

export interface ItemHistory {
  /** Whether the checked-out commit, or one before it, has what the broker holds. */
  isInAncestors(): Promise<boolean>;
  /** A commit that the checkout lacks, and that has what the broker holds, or deleted what it lacks. */
  otherCommit(): Promise<string | undefined>;
  /** Whether that commit has the draft as it is now, or lacks it too. */
  isDraftAt(revision: string): Promise<boolean>;
  /** The keys that its drafts had, in the commits searched so far. */
  foundAt: ReadonlySet<string>;
}

const maxAtOnce = 256;

/** Tests ever more at a time, so that an early find is cheap and a long search does not wait for each answer. */
async function findFirst<T>(all: readonly T[], test: (each: T) => Promise<boolean>): Promise<T | undefined> {
  for (let at = 0, size = 1; at < all.length; at += size, size = Math.min(2 * size, maxAtOnce)) {
    const some = all.slice(at, at + size);
    const found = some[(await Promise.all(some.map(test))).indexOf(true)];
    if (found !== undefined) return found;
  }
  return undefined;
}

export function historyOf(context: HistoryContext, comparison: Comparison): ItemHistory {
  const { repository, status } = context;
  const { info, brokerState } = status;
  const { key, kind, draft, remote } = comparison;
  const homes = new Set(draft ? [draft.draftKey] : []);
  const foundAt = new Set<string>();
  const dependencies = dependenciesOf(status, comparison);

  async function at(revision: string): Promise<Drafts | undefined> {
    for (const home of homes) {
      const drafts = await committedDraft(context, revision, home, comparison);
      if (!drafts) continue;
      foundAt.add(home);
      return drafts;
    }
    return undefined;
  }

  async function holdsBrokers(revision: string): Promise<boolean> {
    const drafts = await at(revision);
    const own = drafts?.publishable.get(key);
    if (!drafts || !own) return false;
    return sameContent(
      info,
      kind,
      mapVersions(info, drafts, brokerState).translate(own).body,
      latestOf(remote),
    );
  }

  const deletes = async (commit: string): Promise<boolean> =>
    !(await at(commit)) && !!(await at(`${commit}^`));

  /** First where it is known to have been. Other files are read only if that finds nothing. */
  async function search(
    page: readonly FileTouch[],
    find: (commits: string[]) => Promise<string | undefined>,
  ): Promise<string | undefined> {
    const inHomes = (): Promise<string | undefined> =>
      find(homes.size > 0 ? commitsTouching(page, [...homes, ...dependencies]) : []);
    const found = remote.length > 0 ? await inHomes() : undefined;
    if (found) return found;
    const { size } = homes;
    for (const home of await homesOf(context, page, comparison, !!draft && remote.length > 0))
      homes.add(home);
    return homes.size > size || remote.length === 0 ? inHomes() : undefined;
  }

  async function searchAncestors(): Promise<boolean> {
    if (await holdsBrokers(repository.head)) return true;
    const tried = new Set<string>();
    // What a commit replaced is looked at too: the commit that made it may lie far back.
    async function holds(revision: string): Promise<boolean> {
      const places = [...homes, ...dependencies];
      const contents = await Promise.all(places.map((place) => repository.contentAt(revision, place)));
      const signature = contents.map((content) => content?.id).join();
      if (tried.has(signature)) return false;
      tried.add(signature);
      return holdsBrokers(revision);
    }
    const find = (commits: string[]): Promise<string | undefined> =>
      findFirst(
        commits.flatMap((commit) => [`${commit}^`, commit]),
        holds,
      );
    for await (const page of repository.ancestors()) if (await search(page, find)) return true;
    return false;
  }

  let inAncestors: Promise<boolean> | undefined;
  return {
    foundAt,
    isInAncestors: () => (inAncestors ??= searchAncestors()),
    async otherCommit() {
      const page = await repository.others();
      if (remote.length > 0) return search(page, (commits) => findFirst(commits, holdsBrokers));
      return commitsTouching(page, homes).length > 0
        ? search(page, (commits) => findFirst(commits, deletes))
        : undefined;
    },
    async isDraftAt(revision) {
      return sameAsSent(info, kind, (await at(revision))?.publishable.get(key)?.body, draft?.body);
    },
  };
}

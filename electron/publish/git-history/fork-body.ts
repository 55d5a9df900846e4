import type { JsonObject } from '../../../shared/json/value';
import type { Comparison, SyncStatus } from '../../../shared/publish/compare';
import { mapVersions } from '../../../shared/publish/versions';
import { manifestFile } from '../../../shared/workspace/files';
import { GitFailure } from '../../git/program';
import { openRepository } from '../../git/repository';
import type { Target } from '../target';
import { committedDraft } from './committed-draft';
import { places } from './with-history';

/**
 * Where the broker holds what a commit on another branch has: the item at the last commit that both share.
 * A hotfix has no such place in the history, and a guess at one would pass a committed edit off as theirs.
 */
export async function bodyAtFork(
  { folder, runtime }: Target,
  status: SyncStatus,
  comparison: Comparison,
): Promise<JsonObject | undefined> {
  const { origin, draft, key } = comparison;
  if (!origin?.commit || !draft) return undefined;
  try {
    const repository = await openRepository(folder, manifestFile, places);
    if (!repository) return undefined;
    try {
      const fork = await repository.forkOf(origin.commit);
      if (!fork) return undefined;
      const drafts = await committedDraft({ repository, runtime, status }, fork, draft.draftKey, comparison);
      const own = drafts?.publishable.get(key);
      return drafts && own && mapVersions(status.info, drafts, status.brokerState).translate(own).body;
    } finally {
      await repository.close();
    }
  } catch (error) {
    if (error instanceof GitFailure) return undefined;
    throw error;
  }
}

import { itemOf, kindOfPolicy, kinds, type Kind } from '../../../shared/broker/holdings';
import type { BrokerInfo } from '../../../shared/broker/product';
import { checkWorkspace, maxOfEachKind } from '../../../shared/check/workspace';
import { derived, emptyWorkspace, type Workspace } from '../../../shared/workspace/workspace';
import { checkAll } from '../../runtime/check';
import { openShelf } from '../../workspace/shelf/open';
import { isOutdated } from '../../workspace/store';
import { draftsFor } from '../drafts';
import { errorsFor, planOf, preparePlan, type Prepared } from '../prepare';
import { surveyOf, type Survey } from '../survey';
import { agreedItems, stampOf } from '../sync-record';
import type { Target } from '../target';
import { readMarks, renewMarks } from './marks';
import { Scope } from './scope';
import { includeTested } from './test-reach';

/** The legacy API and MQTT have to be told which drafts to list, and MAPS stamps what it lists with the time. */
const listsPlainly = ({ product }: BrokerInfo): boolean => product === 'enterprise' || product === 'edge';

function isOverLimit(scope: Scope): boolean {
  const { drafts } = scope.workspace();
  if (scope.skipped.size + drafts.size <= maxOfEachKind) return false;
  const counts = Object.fromEntries(kinds.map((kind) => [kind, 0])) as Record<Kind, number>;
  for (const item of scope.skipped.keys()) counts[itemOf(item).kind]++;
  for (const draft of drafts.values()) {
    if (draft.kind === 'schema' || draft.kind === 'script') counts[draft.kind]++;
    else if (draft.kind === 'policy' && draft.policy) counts[kindOfPolicy(draft.policy)]++;
  }
  return Object.values(counts).some((count) => count > maxOfEachKind);
}

/** The hint for an id that does not exist is the nearest of all that do. */
const namesUnknown = ({ skipped }: Scope, workspace: Workspace): boolean =>
  skipped.size > 0 &&
  checkWorkspace(workspace).some(({ code }) => code === 'unknown-schema' || code === 'unknown-script');

/**
 * The plan that `preparePlan` gives, for a process that has just started. It does not parse, check or compare a
 * draft that an earlier plan found in sync, if neither that draft nor the broker's side has changed since.
 */
export async function prepareIncrementally(target: Target): Promise<Prepared> {
  const { link, folder, runtime } = target;
  if (!link || !listsPlainly(link.broker.info) || isOutdated(folder)) return preparePlan(target);
  const { info } = link.broker;
  const stamp = stampOf(target);
  const listing = link.broker
    .list()
    .then(async (listed) => ({ listed, agreed: await agreedItems(target, listed) }));
  // A failure is reported where it is awaited, unless the workspace fails first.
  listing.catch(() => undefined);
  // Another core can do this while it is still unknown whether a schema was edited.
  runtime
    .on(emptyWorkspace)
    .warmUp()
    .catch(() => undefined);
  const { shelf, unreadable, saveIndex } = await openShelf(folder);
  const scope = new Scope(shelf, readMarks(target, info));
  const errorsIn = derived(async (workspace: Workspace) =>
    errorsFor(info, await checkAll({ current: () => workspace, unreadable: () => unreadable }, runtime)),
  );

  async function surveyScope(): Promise<Survey | undefined> {
    const { listed, agreed } = await listing;
    scope.doubt(
      [...scope.skipped.values()]
        .filter(({ item, held }) => agreed.get(item) !== held)
        .map(({ item }) => item),
    );
    includeTested(scope, listed);
    if (isOverLimit(scope) || namesUnknown(scope, scope.workspace())) scope.includeAll();
    const workspace = scope.workspace();
    const drafts = await draftsFor(workspace, runtime, info);
    // Another Sluice has published meanwhile, so the list may be older than the record.
    if (stampOf(target) !== stamp) return undefined;
    return surveyOf(target, { workspace, info, drafts, listed, skipped: scope.skipped });
  }

  // The worker checks the edited drafts meanwhile, and remembers them if the scope grows.
  const [, found] = await Promise.all([errorsIn(scope.workspace()), surveyScope(), saveIndex()]);
  if (!found) return preparePlan(target);
  const errors = await errorsIn(found.workspace);
  const [prepared] = await Promise.all([
    planOf(target, found, errors),
    renewMarks(target, found, errors, scope),
  ]);
  return prepared;
}

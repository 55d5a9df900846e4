import { keyOf, latestOf, nameOf } from '../../shared/broker/broker-state';
import { sameContent } from '../../shared/dialects/content';
import { Failure } from '../../shared/failure';
import { actionOf, inDependencyOrder, inverseOf, type Change } from '../../shared/publish/change';
import { stepOf, type Step } from '../../shared/publish/step';
import { stillUsedBy, usersOn } from '../../shared/publish/users';
import { journalsAt, itemQueriesOf, type Journal } from './journal';
import { brokerOfPlan, type Prepared } from './prepare';
import type { OnlineTarget, Target } from './target';

function lastPublish(target: Target): Journal {
  for (const journal of journalsAt(target))
    if (journal.type === 'publish' && journal.status === 'done') return journal;
  throw new Failure('This workspace has no publish to this broker that could be rolled back.', 'refused');
}

/** The plan that takes back the last publish. It is carried out like any other. */
export async function prepareRollback(target: OnlineTarget): Promise<Prepared> {
  const { broker } = target.link;
  const { info } = broker;
  const journal = lastPublish(target);
  const brokerState = await broker.list(itemQueriesOf(journal));
  const changes = inDependencyOrder(
    journal.changes.toReversed().flatMap((change) => {
      const now = brokerState.get(keyOf(change)) ?? [];
      const inverse = inverseOf(info, change, now);
      if (!inverse || sameContent(info, change.kind, latestOf(now), latestOf(change.after)))
        return inverse ?? [];
      throw new Failure(
        `The ${nameOf(change)} has changed on the broker since publish ${journal.number}. A rollback would overwrite that, so nothing was done.`,
        'refused',
      );
    }),
  );
  const users = usersOn(
    brokerState,
    changes.filter(({ target }) => target.length === 0),
  );
  const changing = new Set(changes.map(keyOf));
  const describe = (change: Change): Step => {
    const staying = users.get(keyOf(change))?.flatMap(({ key }) => (changing.has(key) ? [] : key)) ?? [];
    const planned = stepOf(info, change);
    const step = { ...planned, obstacle: planned.obstacle ?? stillUsedBy(staying) };
    const note = 'Single versions cannot be deleted, so the old content goes up as a new one.';
    return actionOf(info, change) === 'new-version' ? { ...step, notes: [note] } : step;
  };
  const steps = changes.map(describe);
  const plan = { broker: brokerOfPlan(target, info), steps, warnings: [], problems: [] };
  return { plan, changes, brokerState, undoes: journal.number };
}

import type { Service } from '../../shared/api/call';
import type { publishCalls, ShownPlan } from '../../shared/api/publish';
import {
  addressOf,
  connectionAt,
  parseAddress,
  takesDrafts,
  type Connection,
} from '../../shared/broker/connection';
import { Failure } from '../../shared/failure';
import { sameAddress } from '../../shared/publish/address';
import { statesOf } from '../../shared/publish/compare';
import type { Progress, RunResult } from '../../shared/publish/run';
import { applyPlan, recover } from '../publish/apply';
import { journalsAt, runOf, unfinishedIn } from '../publish/journal';
import { preparePlan, type Prepared } from '../publish/prepare';
import { pull } from '../publish/pull';
import { dismissQuitNotice, leaveQuitNotice, quitNoticeIn } from '../publish/quit-notice';
import { restoreDrafts } from '../publish/restore-drafts';
import { prepareRollback } from '../publish/rollback';
import { syncStatusOf } from '../publish/sync-status';
import { pairingOf, targetOf, type OnlineTarget, type Target } from '../publish/target';
import type { BrokerSession } from './broker-session';
import { contentsCalls } from './contents-calls';
import type { HostContext } from './context';

const lookInterval = 30_000;
/** Two windows, or a publish and a rollback, may each be showing one. */
const maxStoredPlans = 4;

export function publishService(context: HostContext, session: BrokerSession): Service<typeof publishCalls> {
  const { emit } = context;
  const plans = new Map<number, Prepared & { location: string }>();
  let lastPlanId = 0;

  // All of this reads and writes one record, so it takes turns.
  let queue: Promise<unknown> = Promise.resolve();
  const inTurn = <T>(work: () => Promise<T>): Promise<T> => (queue = queue.then(work, work));

  const onProgress = (progress: Progress): void => emit('publish.progress', progress);

  function offline(connection: Connection | undefined = session.chosen): Target {
    if (!connection) throw new Failure('Choose a broker first, or start the sandbox.', 'refused');
    return targetOf(context.store(), context.runtime, connection);
  }

  const online = <T>(work: (target: OnlineTarget) => Promise<T>): Promise<T> =>
    reading(work, () => emit('publish.changed', null));

  /** For views that fetch again on `publish.changed`, and so must not cause it. */
  function reading<T>(work: (target: OnlineTarget) => Promise<T>, afterwards?: () => void): Promise<T> {
    return inTurn(async () => {
      const target = offline();
      const { link } = session;
      if (!link)
        throw new Failure(
          `${target.connection.name} is not connected. The drafts are kept until it is.`,
          'refused',
        );
      try {
        return await work({ ...target, link });
      } catch (error) {
        session.notice(link, error);
        throw error;
      } finally {
        afterwards?.();
      }
    });
  }

  const quitting = new AbortController();
  let running: Promise<unknown> | undefined;
  context.beforeClose(async () => {
    quitting.abort('Sluice was closed');
    await running;
  });

  /** A run that quitting waits for. */
  function toItsEnd({ folder }: Target, run: Promise<RunResult>): Promise<RunResult> {
    running = run.then(
      (result) => (quitting.signal.aborted ? leaveQuitNotice(folder, result) : undefined),
      () => undefined,
    );
    return run;
  }

  async function show(target: Target, preparing: Promise<Prepared>): Promise<ShownPlan> {
    const prepared = await preparing;
    plans.set(++lastPlanId, { ...prepared, location: pairingOf(target) }).delete(lastPlanId - maxStoredPlans);
    return { ...prepared.plan, planId: lastPlanId, undoes: prepared.undoes };
  }

  let isLookDue = false;
  /** A broker that is gone shows in its state, and any other fault in the next plan. */
  async function look(): Promise<void> {
    if (isLookDue || !session.link) return;
    isLookDue = true;
    await inTurn(() => Promise.resolve((isLookDue = false)));
    await online((target) => syncStatusOf(target, target.link.listUnaudited)).catch(() => undefined);
  }
  session.onNews(() => void look());
  const timer = setInterval(() => void look(), lookInterval).unref();
  context.onClose(() => clearInterval(timer));

  const writing = (work: () => Promise<void>): Promise<void> =>
    inTurn(work).finally(() => emit('publish.changed', null));

  return {
    ...contentsCalls({ offline, online, reading, writing }),
    look,
    status: () =>
      inTurn(async () => {
        const { folder } = context.store();
        const notices = { unfinished: unfinishedIn(folder), quitNotice: quitNoticeIn(folder) };
        if (!session.chosen || !takesDrafts(session.chosen))
          return { states: {}, unpublished: 0, ...notices };
        const status = await syncStatusOf(offline());
        const states = statesOf(status);
        const deletions = status.comparisons.filter(({ draft }) => !draft);
        const unpublished = Object.values(states).filter(
          (state) => state !== 'in-sync' && state !== 'changed-on-broker',
        );
        return { states, unpublished: unpublished.length + deletions.length, ...notices };
      }),
    plan({ type }) {
      if (type === 'rollback') return online((target) => show(target, prepareRollback(target)));
      return online((target) => show(target, preparePlan(target))).catch((error: unknown) => {
        if (session.link) throw error;
        return inTurn(() => show(offline(), preparePlan(offline())));
      });
    },
    apply: ({ planId, chosen }) =>
      online((target) => {
        const prepared = plans.get(planId);
        plans.delete(planId);
        if (prepared?.location !== pairingOf(target) || prepared.plan.offline)
          throw new Failure('This plan is out of date. Plan again.', 'refused');
        return toItsEnd(target, applyPlan(target, prepared, new Set(chosen), onProgress, quitting.signal));
      }).finally(() => void look()),
    recover({ how, address }) {
      if (how === 'dismiss') {
        const target = offline(connectionAt(parseAddress(address)));
        return inTurn(() => recover(target, how, onProgress)).finally(() => emit('publish.changed', null));
      }
      return online((target) => {
        if (!sameAddress(addressOf(target.connection), address))
          throw new Failure(`Connect to ${address} first.`, 'refused');
        return toItsEnd(target, recover(target, how, onProgress, quitting.signal));
      });
    },
    dismissQuitNotice: () =>
      dismissQuitNotice(context.store().folder).then(() => emit('publish.changed', null)),
    restoreDrafts: ({ number }) => online((target) => restoreDrafts(target, number)),
    pull: (request) => online((target) => pull(target, request)),
    history: ({ name }) => Array.from(journalsAt(offline(session.named(name))), runOf),
  };
}

import { BrokerError } from '../../electron/brokers/broker-error';
import { applyPlan, requireNoneUnfinished, recover } from '../../electron/publish/apply';
import { isOwnedByOtherProcess, unfinishedAt } from '../../electron/publish/journal';
import { preparePlan, type Prepared } from '../../electron/publish/prepare';
import { restoreDrafts } from '../../electron/publish/restore-drafts';
import { prepareRollback } from '../../electron/publish/rollback';
import type { OnlineTarget, Target } from '../../electron/publish/target';
import { Failure } from '../../shared/failure';
import { describePulled } from '../../shared/publish/pull';
import { draftsStillHoldIt, type Recovery, type RunResult } from '../../shared/publish/run';
import { chooseSteps, choiceFault, type StepFlags } from '../../shared/publish/choose';
import { stepKeys } from '../../shared/publish/step';
import { withOnlineTarget, withTarget, type BrokerOptions } from '../broker';
import { exitAsCancelled } from '../cancel';
import { ask, canAsk, confirm } from '../confirm';
import { print, printAside, printJson, showProgress } from '../output';
import { planLines } from '../plan-text';
import { followRun, onProgress, waysOut } from '../run-report';
import { shadowLines, withShadow } from '../traffic/shadow';

interface Options extends BrokerOptions, StepFlags {
  yes?: boolean;
  diff: boolean;
  restoreDrafts?: boolean;
  recover?: Recovery;
  capture?: string;
  topic?: string;
}

const outcomes = { finish: 'done', undo: 'undone', dismiss: 'dismissed' } as const;

const recoverWith = (target: Target, how: Recovery, { json }: Options): Promise<RunResult> =>
  followRun((signal) => recover(target, how, onProgress, signal), { json, wanted: outcomes[how] });

/** Offers to finish or undo a run that was cut short. Returns whether there was one. */
async function offerRecovery(target: OnlineTarget, options: Options): Promise<boolean> {
  const journal = unfinishedAt(target);
  let how = options.recover;
  if (!how && journal && !isOwnedByOtherProcess(journal) && !options.yes && canAsk(options)) {
    const answer = await ask(`The last ${journal.type} was cut short. Finish it or undo it? [f/u/N]`);
    how = (['finish', 'undo'] as const).find((word) => answer !== '' && word.startsWith(answer));
  }
  if (how) await recoverWith(target, how, options);
  else requireNoneUnfinished(target, waysOut);
  return how !== undefined;
}

async function confirmAndApply(
  target: OnlineTarget,
  prepared: Prepared,
  options: Options,
  notes: string[] = [],
): Promise<RunResult | undefined> {
  const { undoes } = prepared;
  const plan = await withShadow(target, prepared, options);
  showProgress('');
  if (!options.json)
    for (const line of [...planLines(plan, options.diff), ...shadowLines(plan.shadow)]) print(line);
  const isCancelled = plan.shadow?.partial;
  const fault = isCancelled ? 'Nothing was published: it was cancelled.' : choiceFault(plan, options);
  if (fault) {
    printAside(`error: ${fault}`);
    if (options.json) printJson({ error: fault, ...plan });
    process.exitCode = 1;
    if (isCancelled) exitAsCancelled();
    return undefined;
  }
  if (plan.steps.length === 0) {
    if (options.json) printJson({ status: 'unchanged', ...plan, notes });
    return undefined;
  }
  await confirm(undoes === undefined ? 'Publish?' : 'Roll back?', options);
  const warnings = [...plan.warnings, ...plan.steps.flatMap((step) => step.warnings)];
  return followRun(
    (signal) => applyPlan(target, prepared, new Set(stepKeys(plan.steps)), onProgress, signal),
    {
      json: options.json,
      more: { shadow: plan.shadow, warnings, notes },
    },
  );
}

export async function publish(options: Options): Promise<void> {
  if (options.recover === 'dismiss')
    return void (await withTarget(options, (target) => recoverWith(target, 'dismiss', options)));
  return withOnlineTarget(options, async (target) => {
    if (await offerRecovery(target, options)) return;
    showProgress('Comparing…');
    const prepared = await preparePlan(target);
    showProgress('');
    const { steps, notes } = chooseSteps(prepared.plan, options);
    for (const note of notes) printAside(`note: ${note}`);
    await confirmAndApply(target, { ...prepared, plan: { ...prepared.plan, steps } }, options, notes);
  }).catch((error: unknown) => {
    if (!options.recover || !(error instanceof BrokerError)) throw error;
    throw new Failure(
      `${error.message} If the broker stays out of reach, "sluice publish --recover dismiss" leaves it as it is.`,
      'refused',
    );
  });
}

export const rollBack = (options: Options): Promise<void> =>
  withOnlineTarget(options, async (target) => {
    // The last publish is the one that was cut short, if there is one.
    const recover = options.yes && unfinishedAt(target) ? 'undo' : undefined;
    if (await offerRecovery(target, { ...options, recover })) return;
    const prepared = await prepareRollback(target);
    const notes = options.restoreDrafts ? [] : [draftsStillHoldIt];
    const run = await confirmAndApply(target, prepared, options, notes);
    if (run?.status === 'done') await offerToRestore(target, run, options);
  });

async function offerToRestore(target: OnlineTarget, run: RunResult, options: Options): Promise<void> {
  const say = options.json ? printAside : print;
  if (!options.restoreDrafts) {
    say(draftsStillHoldIt);
    const isWanted =
      !options.yes && canAsk(options) && /^y(es)?$/.test(await ask('Restore the drafts too? [y/N]'));
    if (!isWanted) return say('To take it back there too, run "sluice pull --rolled-back", and commit.');
  }
  for (const item of await restoreDrafts(target, run.number)) say(describePulled(item));
  say('Commit the drafts, so that the next publish does not send the change again.');
}

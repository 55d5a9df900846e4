import { BrokerError } from '../../electron/brokers/broker-error';
import { applyPlan, requireNoneUnfinished, recover } from '../../electron/publish/apply';
import { isOwnedByOtherProcess, unfinishedAt } from '../../electron/publish/journal';
import { preparePlan, type Prepared } from '../../electron/publish/prepare';
import { prepareRollback } from '../../electron/publish/rollback';
import type { OnlineTarget, Target } from '../../electron/publish/target';
import { itemOf, keyOf, nameOf } from '../../shared/broker/broker-state';
import { Failure } from '../../shared/failure';
import type { Recovery, RunResult } from '../../shared/publish/run';
import { selectionFault, withDependencies } from '../../shared/publish/select';
import { deletes, stepKeys, type Plan, type Step } from '../../shared/publish/step';
import { listOf } from '../../shared/text/wording';
import { withOnlineTarget, withTarget, type BrokerOptions } from '../broker';
import { ask, canAsk, confirm } from '../confirm';
import { print, printAside, printJson, showProgress } from '../output';
import { planLines } from '../plan-text';
import { followRun, onProgress, waysOut } from '../run-report';
import { shadowLines, withShadow } from '../traffic/shadow';

interface Options extends BrokerOptions {
  yes?: boolean;
  diff: boolean;
  only?: string[];
  delete?: boolean;
  overwrite?: boolean;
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

function choose({ steps }: Plan, { only, ...options }: Options): Step[] {
  const isAsked = (step: Step): boolean =>
    only ? only.includes(keyOf(step)) : !deletes(step) || options.delete === true;
  const chosen = withDependencies(steps, new Set(stepKeys(steps.filter(isAsked))));
  const keys = new Set(stepKeys(chosen));
  for (const key of only ?? [])
    if (!keys.has(key)) printAside(`note: The plan has no step for the ${nameOf(itemOf(key))}.`);
  for (const step of only ? [] : steps)
    if (!keys.has(keyOf(step)))
      printAside(
        `note: The ${nameOf(step)} has no draft any more, but stays on the broker. Add --delete to delete it.`,
      );
  return chosen;
}

function faultOf(plan: Plan, { only, ...options }: Options): string | undefined {
  const conflicts = options.overwrite ? [] : plan.steps.filter(({ conflict }) => conflict);
  const [first] = conflicts;
  if (first && plan.problems.length === 0) {
    const names = listOf(conflicts.slice(0, 5).map((step) => `the ${nameOf(step)}`));
    return `Nothing was published: there is a conflict in ${names}. Add --overwrite to replace the broker's side, or --only to publish something else. To take the broker's side, run "sluice pull --overwrite --only ${keyOf(first)}".`;
  }
  // With --only, a deletion that comes along as a dependency has not been asked for.
  const consented = plan.steps.filter(
    (step) => !only || options.delete || !deletes(step) || only.includes(keyOf(step)),
  );
  return selectionFault(plan, new Set(stepKeys(consented)));
}

async function confirmAndApply(target: OnlineTarget, prepared: Prepared, options: Options): Promise<void> {
  const { undoes } = prepared;
  const plan = await withShadow(target, prepared, options);
  showProgress('');
  if (!options.json)
    for (const line of [...planLines(plan, options.diff), ...shadowLines(plan.shadow)]) print(line);
  const fault = faultOf(plan, options);
  if (fault) {
    printAside(`error: ${fault}`);
    if (options.json) printJson({ error: fault, ...plan });
    process.exitCode = 1;
    return;
  }
  if (plan.steps.length === 0) return options.json ? printJson({ status: 'unchanged', ...plan }) : undefined;
  await confirm(undoes === undefined ? 'Publish?' : 'Roll back?', options);
  const warnings = [...plan.warnings, ...plan.steps.flatMap((step) => step.warnings)];
  await followRun(
    (signal) => applyPlan(target, prepared, new Set(stepKeys(plan.steps)), onProgress, signal),
    {
      json: options.json,
      more: { shadow: plan.shadow, warnings },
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
    await confirmAndApply(
      target,
      { ...prepared, plan: { ...prepared.plan, steps: choose(prepared.plan, options) } },
      options,
    );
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
    if (!(await offerRecovery(target, { ...options, recover })))
      await confirmAndApply(target, await prepareRollback(target), options);
  });

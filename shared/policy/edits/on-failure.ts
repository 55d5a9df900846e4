import { valueAt } from '../../json/pointer';
import { asString, isObject, type JsonObject } from '../../json/value';
import { drop } from '../functions/drop';
import type { Ending } from '../functions/function';
import { log } from '../functions/log';
import { functionOf } from '../functions/table';
import { freeId } from '../id';
import type { DataPolicy, Pipeline, Policy } from '../policy';
import { newStep } from './new-items';
import { appendInPlace, removeLastInPlace } from './text';

/** Switches what a data policy does with an invalid message, between only logging it and dropping it. */

export type FailureMode = 'log' | 'drop';

/** Why a policy stays as it is. */
export type SkipReason =
  'already' | 'unreadable' | 'behavior' | 'unvalidated' | 'redirect' | 'disconnect' | 'steps-after-drop';

export const logInvalid = newStep(
  log,
  {},
  { message: '${clientId} sent an invalid message on ${topic}: ${validationResult}' },
);

export const endingOf = ({ steps }: Pipeline): Ending['kind'] | undefined =>
  steps.map(({ functionId }) => functionOf(functionId)?.ends).find(Boolean);

export const logs = ({ steps }: Pipeline): boolean => steps.some(({ functionId }) => functionId === log.id);

const withIdFreeIn = ({ steps }: Pipeline, step: JsonObject): JsonObject => ({
  ...step,
  id: freeId(asString(step.id), (id) => steps.some((other) => other.id === id)),
});

export const dropStepFor = (pipeline: Pipeline): JsonObject => withIdFreeIn(pipeline, newStep(drop, {}));

/** Something else than a list of steps is there, which an edit would write over. */
function isMalformed({ document, onFailure }: DataPolicy): boolean {
  const [holder, steps] = [document.onFailure ?? {}, valueAt(document, onFailure.path) ?? []];
  return !isObject(holder) || !Array.isArray(steps);
}

function reasonNotToSwitch(policy: Policy | undefined, mode: FailureMode): SkipReason | undefined {
  if (policy?.kind !== 'data') return policy ? 'behavior' : 'unreadable';
  if (isMalformed(policy)) return 'unreadable';
  if (policy.validators.length === 0) return 'unvalidated';
  const { onFailure } = policy;
  const ending = endingOf(onFailure);
  if (ending === undefined) return mode === 'log' && logs(onFailure) ? 'already' : undefined;
  if (ending !== 'drop') return ending;
  if (mode === 'drop') return 'already';
  const at = onFailure.steps.findIndex(({ functionId }) => functionId === drop.id);
  return at < onFailure.steps.length - 1 ? 'steps-after-drop' : undefined;
}

/** The other steps stay, so a policy that logged still logs once it drops. One that did not log gets a Log step. */
export function switchOnFailure(
  { text, policy }: { text: string; policy?: Policy },
  mode: FailureMode,
): { text: string; skipped?: undefined } | { skipped: SkipReason } {
  const skipped = reasonNotToSwitch(policy, mode);
  if (skipped || policy?.kind !== 'data') return { skipped: skipped ?? 'unreadable' };
  const { onFailure } = policy;
  const { path } = onFailure;
  if (mode === 'drop') return { text: appendInPlace(text, path, dropStepFor(onFailure)) };
  const passing = endingOf(onFailure) ? removeLastInPlace(text, path) : text;
  return {
    text: logs(onFailure) ? passing : appendInPlace(passing, path, withIdFreeIn(onFailure, logInvalid)),
  };
}

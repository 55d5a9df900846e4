import { triggers } from '../policy/events';
import type { VariableValues } from '../policy/variables';
import type { ClientEvent, DataPolicyTrace, Trace, TransitionTrace } from './trace';

/** What the variables stand for. The engine and the previews share this. */

export function validationResultOf({ valid, validators }: DataPolicyTrace): string {
  if (valid) return 'valid';
  const failed = validators.filter((validator) => !validator.valid).flatMap(({ schemas }) => schemas);
  const texts = failed.flatMap(({ id, violations }) =>
    violations.length === 0
      ? []
      : `${failed.length > 1 ? `${id}: ` : ''}${violations.map(({ message }) => message).join('; ')}`,
  );
  return texts.join('; ') || 'no schema is listed';
}

export const commonValues = (event: ClientEvent, timestamp: number, policyId: string): VariableValues => ({
  clientId: event.clientId,
  policyId,
  timestamp: String(timestamp),
});

export const transitionValues = ({ from, to, event }: TransitionTrace): VariableValues => ({
  fromState: from,
  toState: to,
  triggerEvent: triggers[event].label,
});

/** The values that one policy saw in a run. If the run did not reach it, those that the event alone gives. */
export function valuesIn({ event, timestamp, policies }: Trace, policyId: string): VariableValues {
  const policy = policies.find(({ id }) => id === policyId);
  const common = {
    ...commonValues(event, timestamp, policyId),
    ...(event.message && { topic: event.message.topic }),
  };
  if (policy?.kind === 'data')
    return { ...common, topic: policy.topic, validationResult: validationResultOf(policy) };
  const transition = policy?.transitions.at(-1);
  return { ...common, ...(transition && transitionValues(transition)) };
}

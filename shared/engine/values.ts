import { triggers } from '../policy/events';
import { variables, type VariableValues } from '../policy/variables';
import type { DataPolicyTrace, SchemaTrace, Trace, TransitionTrace } from './trace';
import { wordFor } from './validation';

/** What the variables stand for. The engine and the previews share this. */

export function validationResultOf({ valid, validators }: DataPolicyTrace): string {
  if (valid !== false) return wordFor(valid);
  const failed: SchemaTrace[] = [];
  for (const validator of validators) if (!validator.valid) failed.push(...validator.schemas);
  const texts: string[] = [];
  for (const { id, violations } of failed) {
    const text = violations.reduce((all, { message }) => (all ? `${all}; ${message}` : message), '');
    if (text) texts.push(failed.length > 1 ? `${id}: ${text}` : text);
  }
  return texts.join('; ') || 'no schema is listed';
}

/** The variables that every policy has. */
export function commonValue(variable: string, trace: Trace, policyId: string): string | undefined {
  if (variable === 'clientId') return trace.event.clientId;
  if (variable === 'policyId') return policyId;
  return variable === 'timestamp' ? String(trace.timestamp) : undefined;
}

export const transitionValues = ({ from, to, event }: TransitionTrace): VariableValues => ({
  fromState: from,
  toState: to,
  triggerEvent: triggers[event].label,
});

/** The values that one policy saw in a run. If the run did not reach it, those that the event alone gives. */
export function valuesIn(trace: Trace, policyId: string): VariableValues {
  const common: Record<string, string> = {};
  for (const { name } of variables) {
    const value = name === 'topic' ? trace.event.message?.topic : commonValue(name, trace, policyId);
    if (value !== undefined) common[name] = value;
  }
  const policy = trace.policies.find(({ id }) => id === policyId);
  if (policy?.kind === 'data')
    return { ...common, topic: policy.topic, validationResult: validationResultOf(policy) };
  const transition = policy?.transitions.at(-1);
  return { ...common, ...(transition && transitionValues(transition)) };
}

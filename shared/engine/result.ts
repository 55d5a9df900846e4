import {
  payloadFields,
  type Message,
  type PayloadFields,
  type Qos,
  type UserProperty,
} from '../mqtt/message';
import type { AssumptionId } from './assumptions';
import type { DataPolicyTrace, Outcome, PolicyTrace, Trace, Validity } from './trace';

/** A trace as `sluice run --json` prints it and as tests expect it. Its fields are stable. */

export type PolicyResult = { id: string; valid: Validity } | { id: string; state: string };

export type PublishedMessage = {
  topic: string;
  qos: Qos;
  retain: boolean;
  userProperties: readonly UserProperty[];
} & PayloadFields;

export interface Result {
  outcome: Outcome;
  reason: string | null;
  policies: PolicyResult[];
  published: PublishedMessage[];
  logs: { level: string; message: string }[];
  counters: Record<string, number>;
  assumptions: AssumptionId[];
  /** Why payloads were invalid. Left out if none was. */
  violations?: { policy: string; schema: string; pointer: string; message: string }[];
  /** Left out if there are none. */
  warnings?: string[];
}

/** Each way in which the payload failed a policy. */
export function violationsOf({
  validators,
}: DataPolicyTrace): { schema: string; pointer: string; message: string; reason: string }[] {
  return validators
    .filter(({ valid }) => valid === false)
    .flatMap(({ schemas }) =>
      schemas.flatMap(({ id, violations }) => violations.map((violation) => ({ schema: id, ...violation }))),
    );
}

const policyResult = (policy: PolicyTrace): PolicyResult =>
  policy.kind === 'data' ? { id: policy.id, valid: policy.valid } : { id: policy.id, state: policy.state };

const publishedMessage = ({ topic, payload, qos, retain, userProperties }: Message): PublishedMessage => ({
  topic,
  ...payloadFields(payload),
  qos,
  retain,
  userProperties,
});

export function resultOf({
  outcome,
  reason,
  policies,
  published,
  logs,
  counts,
  assumptions,
  warnings,
}: Trace): Result {
  const counters = new Map<string, number>();
  for (const { metricName, amount } of counts)
    counters.set(metricName, (counters.get(metricName) ?? 0) + amount);
  const violations = policies.flatMap((policy) =>
    policy.kind === 'data' && !policy.valid
      ? violationsOf(policy).map(({ schema, pointer, message }) => ({
          policy: policy.id,
          schema,
          pointer,
          message,
        }))
      : [],
  );
  return {
    outcome,
    reason,
    policies: policies.map(policyResult),
    published: published.map(publishedMessage),
    logs: logs.map(({ level, message }) => ({ level, message })),
    counters: Object.fromEntries(counters),
    assumptions,
    ...(violations.length > 0 && { violations }),
    ...(warnings.length > 0 && { warnings }),
  };
}

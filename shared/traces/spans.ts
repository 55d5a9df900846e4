import { violationsOf } from '../engine/result';
import type { Interval, PolicyTrace, StepTrace, Trace, ValidatorTrace } from '../engine/trace';
import { wordFor } from '../engine/validation';
import { payloadBytes, type Message } from '../mqtt/message';
import { shorten } from '../text/wording';

/** A message's way as a tree of spans. The waterfall draws it, and the sandbox hands it to OpenTelemetry. */

export type Attributes = Record<string, string | number | boolean>;

export interface Span extends Interval {
  name: string;
  kind: 'consumer' | 'internal' | 'producer';
  attributes: Attributes;
  /** Why it counts as failed. */
  error?: string;
  children: Span[];
}

const maxErrorLength = 500;

function inner(name: string, time: Interval, attributes: Attributes, error?: string | null): Span {
  const failure = error ? { error: shorten(error, maxErrorLength) } : {};
  return { name, kind: 'internal', ...time, attributes, ...failure, children: [] };
}

/** The attributes of OpenTelemetry's messaging conventions. A payload is never among them. */
function messaging(operation: 'receive' | 'send', clientId: string, message: Message): Attributes {
  return {
    'messaging.system': 'mqtt',
    'messaging.operation.name': operation,
    'messaging.operation.type': operation,
    'messaging.destination.name': message.topic,
    'messaging.client.id': clientId,
    'messaging.message.body.size': payloadBytes(message.payload).length,
    'messaging.mqtt.qos': message.qos,
    'messaging.mqtt.retain': message.retain,
  };
}

function validatorSpan({ valid, schemas, time }: ValidatorTrace, within: Interval): Span {
  const names = schemas.map(({ id, version }) => (version === undefined ? id : `${id}@${version}`));
  return inner(
    `validate ${schemas.map(({ id }) => id).join(', ')}`.trim(),
    time ?? within,
    {
      'sluice.validator.schemas': names.join(', '),
      ...(valid !== null && { 'sluice.validator.valid': valid }),
    },
    valid ? undefined : (schemas.flatMap(({ violations }) => violations)[0]?.message ?? wordFor(valid)),
  );
}

/** The steps of a script's branches go under the script's step. */
function stepSpans(steps: readonly StepTrace[], within: Interval): Span[] {
  const spans: Span[] = [];
  for (const { id, functionId, branchId, ending, error, time } of steps) {
    const attributes = {
      'sluice.step.id': id,
      'sluice.step.function': functionId,
      ...(branchId !== undefined && { 'sluice.step.branch': branchId }),
      ...(ending && { 'sluice.step.ending': ending.kind }),
    };
    const siblings = (branchId !== undefined && spans.at(-1)?.children) || spans;
    siblings.push(inner(functionId, time ?? within, attributes, error));
  }
  return spans;
}

function faultOf(policy: PolicyTrace): string | undefined {
  if (policy.kind === 'behavior') return policy.state === 'Violated' ? policy.state : undefined;
  return policy.valid ? undefined : (violationsOf(policy)[0]?.message ?? wordFor(policy.valid));
}

function policySpan(policy: PolicyTrace, within: Interval): Span {
  const time = policy.time ?? within;
  const isData = policy.kind === 'data';
  const span = inner(
    `policy ${policy.id}`,
    time,
    {
      'sluice.policy.id': policy.id,
      'sluice.policy.kind': policy.kind,
      ...(isData
        ? policy.valid !== null && { 'sluice.policy.valid': policy.valid }
        : { 'sluice.policy.state': policy.state }),
    },
    faultOf(policy),
  );
  const validators = isData ? policy.validators.map((validator) => validatorSpan(validator, time)) : [];
  return { ...span, children: [...validators, ...stepSpans(policy.steps, time)] };
}

/** One subscriber's copy of a message. */
export function deliverySpan(clientId: string, message: Message, time: Interval): Span {
  const attributes = messaging('send', clientId, message);
  return { name: `send ${message.topic}`, kind: 'producer', ...time, attributes, children: [] };
}

/** The spans of a timed event. A broker passes the time from its arrival to its last delivery as `whole`. */
export function spansOf(trace: Trace, whole = trace.time, deliveries: readonly Span[] = []): Span {
  const { event, outcome, reason, timestamp } = trace;
  const time = whole ?? { start: timestamp, end: timestamp };
  const instant = { start: time.start, end: time.start };
  const about = event.message
    ? messaging('receive', event.clientId, event.message)
    : { 'messaging.system': 'mqtt', 'messaging.client.id': event.clientId };
  return {
    ...inner(
      event.message ? `receive ${event.message.topic}` : event.type,
      time,
      { ...about, 'sluice.outcome': outcome },
      outcome === 'delivered' ? undefined : reason || outcome,
    ),
    kind: 'consumer',
    children: [...trace.policies.map((policy) => policySpan(policy, instant)), ...deliveries],
  };
}

import { headlineOf } from '../../shared/engine/describe';
import { violationsOf } from '../../shared/engine/result';
import type { PolicyTrace, StepTrace, Trace } from '../../shared/engine/trace';
import { wordFor } from '../../shared/engine/validation';
import { payloadFields, type Message } from '../../shared/mqtt/message';
import { functionOf } from '../../shared/policy/functions/table';
import { metricTableOf } from '../../shared/sparkplug/metric-table';
import { shorten } from '../../shared/text/wording';
import { metricLines } from '../sparkplug/metric-text';
import { assumptionLines, section } from './sections';

/** A trace for a terminal. */

function stepLines({ id, functionId, branchId, logs, error }: StepTrace): string[] {
  const title = `${branchId === undefined ? '' : `branch ${branchId}: `}${functionOf(functionId)?.title ?? functionId} (${id})`;
  return [
    `    ${title}${error ? ` failed: ${error}` : ''}`,
    ...logs.map(({ level, message }) => `      ${level} ${message}`),
  ];
}

function policyLines(policy: PolicyTrace): string[] {
  const verdict =
    policy.kind === 'data'
      ? [
          `  ${policy.id}: ${wordFor(policy.valid)}`,
          ...violationsOf(policy).map(
            ({ schema, pointer, message }) =>
              `    ✗ ${message} (${[schema, pointer].filter(Boolean).join(' at ')})`,
          ),
        ]
      : [`  ${policy.id}: ${[...policy.transitions.map(({ from }) => from), policy.state].join(' → ')}`];
  return [...verdict, ...policy.steps.flatMap(stepLines)];
}

function messageLines({ topic, payload, qos, retain, userProperties }: Message): string[] {
  const fields = payloadFields(payload);
  return [
    `  ${topic} (QoS ${qos}${retain ? ', retained' : ''})`,
    ...userProperties.map(({ name, value }) => `    ${name}: ${value}`),
    `    ${shorten('payload' in fields ? fields.payload : `base64 ${fields.payloadBase64}`, 2000)}`,
  ];
}

export function traceLines(trace: Trace): string[] {
  const table = trace.event.message && metricTableOf(trace.event.message);
  return [
    headlineOf(trace),
    ...section('Received', table ? metricLines(table).map((line) => `  ${line}`) : []),
    ...section(
      'Policies',
      trace.policies.length > 0 ? trace.policies.flatMap(policyLines) : ['  None matches.'],
    ),
    ...section('Published', trace.published.flatMap(messageLines)),
    ...section(
      'Counters',
      trace.counts.map(({ metricName, amount }) => `  ${metricName} ${amount < 0 ? '' : '+'}${amount}`),
    ),
    ...section(
      'Warnings',
      trace.warnings.map((warning) => `  ${warning}`),
    ),
    ...assumptionLines(trace.assumptions),
  ];
}

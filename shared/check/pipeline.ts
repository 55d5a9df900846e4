import type { JsonPath } from '../json/pointer';
import { asString } from '../json/value';
import { topicFault } from '../mqtt/topic';
import { triggers, type Trigger } from '../policy/events';
import { redirect } from '../policy/functions/redirect';
import { script } from '../policy/functions/script';
import { functionOf, policyFunctions } from '../policy/functions/table';
import { idFault } from '../policy/id';
import type { PolicyKind, Step } from '../policy/policy';
import { fillTemplate, splitTemplate } from '../policy/template';
import { quote } from '../text/wording';
import { checkArguments } from './arguments';
import { suggest, useInstead, type Report } from './report';
import { checkBranches, checkSerdesOrder } from './serdes';

/** What functions were called before HiveMQ 4.20, and a slip that is found in published examples. */
const formerNames: Record<string, string> = {
  log: 'System.log',
  to: 'Delivery.redirectTo',
  'UserProperties.add': 'Mqtt.UserProperties.add',
  'Mqtt.Mqtt.UserProperties.add': 'Mqtt.UserProperties.add',
};

export function checkId(id: string, path: JsonPath, report: Report): void {
  const fault = idFault(id);
  if (fault) report('invalid-id', path, `A broker would refuse the id ${quote(id)}: ${fault}.`);
}

function checkFunction(step: Step, trigger: Trigger | undefined, report: Report): void {
  const path = [...step.path, 'functionId'];
  const description = functionOf(step.functionId);
  if (!description) {
    const former = Object.hasOwn(formerNames, step.functionId) ? formerNames[step.functionId] : undefined;
    const [hint, fix] = suggest(
      former ?? step.functionId,
      policyFunctions.filter((each) => each !== script).map(({ id }) => id),
    );
    return report('unknown-function', path, `There is no function ${quote(step.functionId)}.${hint}`, fix);
  }
  if (trigger && !description.triggers.includes(trigger)) {
    const where =
      description.triggers.length > 0 ? `on "${triggers[trigger].title}"` : 'in a behavior policy';
    report('function-not-allowed', path, `${description.title} is not allowed ${where}.`);
  }
  if (description === script) return;
  const kind: PolicyKind = trigger ? 'behavior' : 'data';
  const argumentsPath = [...step.path, 'arguments'];
  checkArguments(
    step.arguments,
    description.arguments,
    { owner: description.title, kind, path: argumentsPath },
    report,
  );
  if (description === redirect && typeof step.arguments.topic === 'string') {
    const fault = topicFault(fillTemplate(splitTemplate(asString(step.arguments.topic)), () => 'x'));
    if (fault) report('invalid-argument', [...argumentsPath, 'topic'], `The topic is not valid: ${fault}.`);
  }
}

function checkSteps(steps: readonly Step[], trigger: Trigger | undefined, report: Report): void {
  const ids = new Set<string>();
  let terminal: string | undefined;
  for (const [index, step] of steps.entries()) {
    const idPath = [...step.path, 'id'];
    checkId(step.id, idPath, report);
    if (step.id && ids.has(step.id)) {
      report(
        'duplicate-id',
        idPath,
        `Another step of this pipeline has the id ${quote(step.id)}.`,
        useInstead(`${step.id}-${index + 1}`),
      );
    }
    ids.add(step.id);
    if (terminal)
      report('unreachable-step', step.path, `This step never runs: ${terminal} ends the pipeline before it.`);
    checkFunction(step, trigger, report);
    checkBranches(step, report);
    for (const branch of step.branches) checkSteps(branch.steps, trigger, report);
    const description = functionOf(step.functionId);
    if (description?.ends) terminal ??= description.title;
  }
}

/** `trigger` is the event that a behavior policy's pipeline runs on. */
export function checkPipeline(steps: readonly Step[], trigger: Trigger | undefined, report: Report): void {
  checkSteps(steps, trigger, report);
  if (!trigger) checkSerdesOrder(steps, report);
}

import type { Problem } from '../shared/problem';
import { diffLines } from '../shared/publish/diff-lines';
import { describePin, describeStep, type Plan, type Step } from '../shared/publish/step';
import { countOf } from '../shared/text/wording';

/** A plan as lines for a terminal. */

const signs: Record<Step['action'], string> = {
  create: '+',
  'new-version': '+',
  update: '~',
  replace: '±',
  delete: '-',
  conflict: '!',
};

function stepLines(step: Step, withDiff: boolean): string[] {
  const details = [
    ...(step.conflict ? [step.conflict.reason] : []),
    ...(step.obstacle ? [`error: ${step.obstacle}`] : []),
    ...step.warnings.map((warning) => `warning: ${warning}`),
    ...step.notes,
    ...step.pins.map(describePin),
    ...(withDiff ? diffLines(step) : []),
  ];
  return [
    `${step.conflict?.leftAlone ? '=' : signs[step.action]} ${describeStep(step)}`,
    ...details.map((line) => `    ${line}`),
  ];
}

export const problemLine = ({ file, path, message }: Problem): string =>
  `error: ${file}${path && ` at ${path}`}: ${message}`;

export function planLines(
  { broker, environment, offline, steps, warnings, problems }: Plan,
  withDiff: boolean,
): string[] {
  const basis = offline?.seenAt
    ? `with what the broker held at ${offline.seenAt}`
    : 'with an empty broker, since this one was never reached';
  return [
    ...(environment === undefined ? [] : [`Environment: ${environment}`]),
    ...(offline ? [`Offline: the drafts are compared ${basis}.`] : []),
    ...steps.flatMap((step) => stepLines(step, withDiff)),
    ...warnings.map((warning) => `warning: ${warning}`),
    ...problems.map(problemLine),
    steps.length > 0
      ? `${countOf(steps.length, 'change')} for ${broker.name}.`
      : `There is nothing to change on ${broker.name}.`,
  ];
}

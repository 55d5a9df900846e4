import { valueAt } from '../json/pointer';
import { filterFault } from '../mqtt/topic';
import { dropStepFor, endingOf } from '../policy/edits/on-failure';
import type { DataPolicy, Validator } from '../policy/policy';
import { quote } from '../text/wording';
import { checkPipeline } from './pipeline';
import { suggest, useInstead, type Report } from './report';

export const filterPath = ['matching', 'topicFilter'];

function checkFilter(filter: string, report: Report): void {
  const fault = filterFault(filter);
  if (fault)
    return report(
      'invalid-topic-filter',
      filterPath,
      `The topic filter ${quote(filter)} is not valid: ${fault}.`,
    );
  if (filter !== filter.trim()) {
    report(
      'suspicious-filter',
      filterPath,
      'The filter starts or ends with a space, which topics must then have too.',
      useInstead(filter.trim()),
    );
  } else if (filter.split('/').includes('*')) {
    const meant = filter.replace(/(?<=^|\/)\*(?=\/|$)/g, '+');
    report(
      'suspicious-filter',
      filterPath,
      '* is no wildcard in MQTT. Use + for one level, or # for all that follow.',
      useInstead(meant),
    );
  }
}

function checkValidator({ document }: DataPolicy, { path, schemas }: Validator, report: Report): void {
  const type = valueAt(document, [...path, 'type']);
  if (typeof type === 'string' && type !== 'schema' && type !== 'SCHEMA') {
    report(
      'invalid-validator',
      [...path, 'type'],
      `The only type of validator is "schema", not ${quote(type)}.`,
      useInstead('schema'),
    );
  }
  const strategyPath = [...path, 'arguments', 'strategy'];
  const strategy = valueAt(document, strategyPath);
  if (typeof strategy === 'string' && strategy !== 'ALL_OF' && strategy !== 'ANY_OF') {
    const [, fix] = suggest(strategy, ['ALL_OF', 'ANY_OF']);
    report(
      'invalid-validator',
      strategyPath,
      `The strategy must be ALL_OF or ANY_OF, not ${quote(strategy)}.`,
      fix,
    );
  }
  if (schemas.length === 0)
    report('empty-validator', [...path, 'arguments', 'schemas'], 'This validator lists no schema.');
}

function checkFailurePath({ document, validators, onFailure }: DataPolicy, report: Report): void {
  const { path, steps } = onFailure;
  if (validators.length === 0) {
    if (steps[0])
      report(
        'unreachable-step',
        steps[0].path,
        'The invalid path never runs: this policy validates nothing.',
      );
    return;
  }
  if (endingOf(onFailure)) return;
  const drop = dropStepFor(onFailure);
  const written = valueAt(document, path);
  const fix = { label: 'Add a drop step', value: [...(Array.isArray(written) ? written : []), drop] };
  report(
    'failure-not-stopped',
    path,
    'Invalid messages are still delivered: nothing on the invalid path drops, redirects or disconnects.',
    fix,
  );
}

export function checkDataPolicy(policy: DataPolicy, report: Report): void {
  checkFilter(policy.topicFilter, report);
  for (const validator of policy.validators) checkValidator(policy, validator, report);
  checkPipeline(policy.onSuccess.steps, undefined, report);
  checkPipeline(policy.onFailure.steps, undefined, report);
  checkFailurePath(policy, report);
}

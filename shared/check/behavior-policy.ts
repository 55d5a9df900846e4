import {
  stateFilters,
  transitionsBetween,
  type BehaviorModel,
  type Transition,
} from '../policy/behavior/model';
import { behaviorModels, modelOf } from '../policy/behavior/table';
import { readClientRegex } from '../policy/client-regex';
import { triggers } from '../policy/events';
import type { BehaviorPolicy, Reaction, TransitionRule } from '../policy/policy';
import { listOf, quote } from '../text/wording';
import { backtrackingAdvice, backtracks } from '../regex/backtracking';
import { checkArguments } from './arguments';
import type { CheckCode } from './codes';
import { checkPipeline } from './pipeline';
import { suggest, useInstead, type Report } from './report';

/** What is wrong with a client id pattern, if anything. */
export function clientRegexFinding(pattern: string): [CheckCode, message: string] | undefined {
  const { fault, differences } = readClientRegex(pattern);
  if (differences.length > 0)
    return [
      'regex-dialect',
      `A broker reads this as a Java pattern, and Sluice may read ${listOf(differences)} differently.`,
    ];
  if (fault !== undefined) return ['invalid-client-regex', `The client pattern is not valid: ${fault}.`];
  if (backtracks(pattern, 'whole')) return ['slow-pattern', backtrackingAdvice];
  return pattern === ''
    ? ['invalid-client-regex', 'The client pattern is empty. Use .* for every client.']
    : undefined;
}

function checkClientRegex(pattern: string, report: Report): void {
  const finding = clientRegexFinding(pattern);
  const fix = pattern === '' || pattern === '*' ? useInstead('.*') : undefined;
  if (finding) report(finding[0], ['matching', 'clientIdRegex'], finding[1], fix);
}

const covered = (model: BehaviorModel, rule: TransitionRule, { trigger }: Reaction): Transition[] =>
  transitionsBetween(model, rule.fromState, rule.toState).filter(
    ({ event }) => trigger === 'any' || trigger === event,
  );

function checkRule(model: BehaviorModel, rule: TransitionRule, report: Report): void {
  const known = [...model.states.map(({ name }) => name), ...stateFilters];
  const unknown = (['fromState', 'toState'] as const).filter((field) => !known.includes(rule[field]));
  for (const field of unknown) {
    const [hint, fix] = suggest(rule[field], known);
    report(
      'unknown-state',
      [...rule.path, field],
      `${model.id} has no state ${quote(rule[field])}.${hint || ` Use ${listOf(known, 'or')}.`}`,
      fix,
    );
  }
  if (unknown.length > 0) return;
  const never = `${model.id} never goes from ${rule.fromState} to ${rule.toState}`;
  if (transitionsBetween(model, rule.fromState, rule.toState).length === 0)
    return report('impossible-transition', rule.path, `${never}.`);
  for (const reaction of rule.reactions.filter((each) => covered(model, rule, each).length === 0)) {
    report(
      'impossible-transition',
      reaction.path.slice(0, -1),
      `${never} on "${triggers[reaction.trigger].title}".`,
    );
  }
}

function checkCoverage(model: BehaviorModel, { rules }: BehaviorPolicy, report: Report): void {
  const firstRule = new Map<Transition, TransitionRule>();
  for (const rule of rules) {
    const transitions = rule.reactions.flatMap((reaction) =>
      reaction.steps.length > 0 ? covered(model, rule, reaction) : [],
    );
    const shared = transitions.find((transition) => firstRule.has(transition));
    if (shared) {
      const which = `${shared.from} to ${shared.to} on "${triggers[shared.event].title}"`;
      report(
        'overlapping-transitions',
        rule.path,
        `An earlier entry also covers ${which}. Brokers do not document which runs; Sluice runs both.`,
      );
    }
    for (const transition of transitions) firstRule.set(transition, firstRule.get(transition) ?? rule);
  }
  const failed = model.states.filter(({ type }) => type === 'FAILED').map(({ name }) => name);
  if (failed.length > 0 && ![...firstRule.keys()].some(({ to }) => failed.includes(to))) {
    report(
      'violation-ignored',
      ['onTransitions'],
      'Nothing happens to a client that reaches Violated. Add a step there, such as Disconnect.',
    );
  }
}

export function checkBehaviorPolicy(policy: BehaviorPolicy, report: Report): void {
  checkClientRegex(policy.clientIdRegex, report);
  for (const { steps, trigger } of policy.rules.flatMap(({ reactions }) => reactions))
    checkPipeline(steps, trigger, report);

  const model = modelOf(policy.modelId);
  if (!model) {
    const ids = behaviorModels.map(({ id }) => id);
    const [hint, fix] = suggest(policy.modelId, ids);
    return report(
      'unknown-model',
      ['behavior', 'id'],
      `There is no behavior model ${quote(policy.modelId)}.${hint || ` Use ${listOf(ids, 'or')}.`}`,
      fix,
    );
  }
  const path = ['behavior', 'arguments'];
  checkArguments(policy.modelArguments, model.arguments, { owner: model.id, kind: 'behavior', path }, report);
  const fault = model.argumentsFault?.(policy.modelArguments);
  if (fault) report('invalid-argument', path, fault);
  for (const rule of policy.rules) checkRule(model, rule, report);
  checkCoverage(model, policy, report);
}

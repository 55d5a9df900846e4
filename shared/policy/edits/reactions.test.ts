import { expect, test } from 'vitest';
import { policyText } from '../../../test-support/policy-gestures';
import { toJsonText } from '../../json/value';
import { publishQuota } from '../behavior/publish-quota';
import {
  copyReaction,
  freeTransitions,
  moveRule,
  addReaction,
  transitionMatchesOf,
  removeReaction,
  retargetReaction,
  setModel,
} from './reactions';

const [publish, close] = ['Mqtt.OnInboundPublish', 'Connection.OnDisconnect'];
const states = { fromState: 'Any.*', toState: 'Violated' };
const logs = { pipeline: [{ id: 'log', functionId: 'System.log', arguments: {} }], note: 'kept' };
const withRules = (...onTransitions) =>
  policyText(toJsonText({ behavior: { id: 'Mqtt.events' }, onTransitions }));
const rulesOf = ({ text }) => JSON.parse(text).onTransitions;

test('a new pipeline joins the rule for its states, and is never made twice', () => {
  const first = addReaction(withRules(), { ...states, trigger: 'publish' });
  const second = addReaction(policyText(first.text), { ...states, trigger: 'close' });
  expect(rulesOf(second)).toEqual([{ ...states, [publish]: { pipeline: [] }, [close]: { pipeline: [] } }]);
  expect(addReaction(policyText(second.text), { ...states, trigger: 'close' })).toEqual(second);
});

test('a rule goes with its last pipeline', () => {
  const one = removeReaction(withRules({ ...states, [publish]: logs, [close]: logs }), [
    'onTransitions',
    0,
    close,
  ]);
  expect(rulesOf(one)).toEqual([{ ...states, [publish]: logs }]);
  expect(rulesOf(removeReaction(policyText(one.text), ['onTransitions', 0, publish]))).toEqual([]);
});

test('changing when a pipeline runs keeps its steps, and leaves its neighbours where they were', () => {
  const occasion = { fromState: 'Connected', toState: 'Disconnected', trigger: 'close' };
  const moved = { fromState: 'Connected', toState: 'Disconnected', [close]: logs };
  const path = ['onTransitions', 0, publish];
  expect(rulesOf(retargetReaction(withRules({ ...states, [publish]: logs, x: 1 }), path, occasion))).toEqual([
    { ...moved, x: 1 },
  ]);
  const split = retargetReaction(
    withRules({ ...states, [publish]: logs, [close]: { pipeline: [] } }),
    path,
    occasion,
  );
  expect(rulesOf(split)).toEqual([{ ...states, [close]: { pipeline: [] } }, moved]);
  expect(split.path).toEqual(['onTransitions', 1, close]);
});

test('wildcards are offered only with events that can happen', () => {
  const failing = transitionMatchesOf(publishQuota).filter(({ toState }) => toState === 'Any.Failed');
  expect(failing.map(({ trigger }) => trigger)).toEqual(['publish', 'close', 'any']);
});

test('another model brings its own arguments and keeps the pipelines', () => {
  const edited = setModel(withRules({ ...states, [publish]: logs }), publishQuota);
  expect(JSON.parse(edited.text).behavior).toEqual({
    id: 'Publish.quota',
    arguments: { minPublishes: 0, maxPublishes: 100 },
  });
  expect(rulesOf(edited)).toHaveLength(1);
});

test('a pipeline is copied whole, to a transition that is free and where its steps may run', () => {
  const drops = { pipeline: [{ id: 'drop', functionId: 'Mqtt.drop', arguments: {} }], note: 'kept' };
  const rule = { fromState: 'Connected', toState: 'Connected', [publish]: drops };
  const [draft, path] = [withRules(rule), ['onTransitions', 0, publish]];
  const free = freeTransitions(draft.policy, path);
  expect(new Set(free.map(({ trigger }) => trigger))).toEqual(new Set(['publish', 'subscribe']));
  expect(free).not.toContainEqual({ fromState: 'Connected', toState: 'Connected', trigger: 'publish' });
  const copied = copyReaction(draft, path, { ...states, trigger: 'publish' });
  expect(rulesOf(copied)).toEqual([rule, { ...states, [publish]: drops }]);

  const moved = moveRule(policyText(copied.text), copied.path, -1);
  expect([rulesOf(moved), moved.path]).toEqual([rulesOf(copied).reverse(), path]);
  expect([moveRule(draft, path, -1), moveRule(draft, path, 1)]).toEqual([undefined, undefined]);
});

import { expect, test } from 'vitest';
import { createSimulator } from '../../../../electron/simulation/simulator';
import { readEvent } from '../../../../shared/engine/event';
import { policySetOf } from '../../../../shared/workspace/policy-set';
import { readWorkspace } from '../../../../shared/workspace/workspace';
import { tracedPathIn } from './traced-path';

const step = (functionId, given = {}) => ({ id: 's', functionId, arguments: given });
const count = step('Metrics.Counter.increment', { metricName: 'm', incrementBy: 1 });

async function wayOf(document, ...payloads: string[]) {
  const set = policySetOf(
    readWorkspace({
      'policies/p.json': JSON.stringify({ id: 'p', ...document }),
      'schemas/s/schema.json': '{"type": "number"}',
    }),
  );
  const simulator = createSimulator(set);
  const traces = await simulator.run(payloads.map((payload) => readEvent({ topic: 'a', payload })));
  simulator.close();
  const { flowNodes, state } = tracedPathIn(set.policies[0], traces.at(-1));
  return {
    state,
    flowNodes: [...flowNodes]
      .map(([id, { failure }]) => (failure ? `${id} failed` : id))
      .filter((id) => id !== '/validation'),
  };
}

const validated = {
  matching: { topicFilter: 'a' },
  validation: {
    validators: [
      { type: 'schema', arguments: { strategy: 'ALL_OF', schemas: [{ schemaId: 's', version: 'latest' }] } },
    ],
  },
  onFailure: { pipeline: [count, step('Mqtt.drop'), count] },
};

test('a valid message lights the valid path, even an empty one', async () => {
  expect((await wayOf(validated, '1')).flowNodes).toEqual([
    '/matching',
    '/validation/validators/0',
    '/onSuccess/pipeline',
  ]);
});

test('an invalid one lights the steps that ran, and their fate', async () => {
  expect((await wayOf(validated, '"x"')).flowNodes).toEqual([
    '/matching',
    '/validation/validators/0 failed',
    '/onFailure/pipeline/0',
    '/onFailure/pipeline/1',
    '/onFailure/pipeline',
  ]);
});

test('a step that fails ends the way before its fate', async () => {
  const pipeline = [step('Serdes.deserialize', { schemaId: 's', schemaVersion: 'latest' })];
  expect((await wayOf({ matching: { topicFilter: 'a' }, onSuccess: { pipeline } }, '{')).flowNodes).toEqual([
    '/matching',
    '/onSuccess/pipeline/0 failed',
  ]);
});

test('a policy that did not match stays dark', async () => {
  expect((await wayOf({ ...validated, matching: { topicFilter: 'b' } }, '1')).flowNodes).toEqual([]);
});

test('a behavior policy lights the state reached, and only the pipelines on the way there', async () => {
  const rule = (toState) => ({ fromState: 'Any.*', toState, 'Mqtt.OnInboundPublish': { pipeline: [count] } });
  const policy = {
    matching: { clientIdRegex: '.*' },
    behavior: { id: 'Publish.duplicate' },
    onTransitions: [rule('NotDuplicated'), rule('Duplicated')],
  };
  const reaction = '/onTransitions/1/Mqtt.OnInboundPublish';
  expect(await wayOf(policy, '1', '1')).toEqual({
    state: 'Duplicated',
    flowNodes: ['/matching', '/behavior', reaction, `${reaction}/pipeline/0`, `${reaction}/pipeline`],
  });
});

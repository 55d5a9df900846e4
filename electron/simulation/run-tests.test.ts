import { expect, test } from 'vitest';
import { readWorkspace } from '../../shared/workspace/workspace';
import { runTests } from './run-tests';

const log = {
  pipeline: [{ id: 'log', functionId: 'System.log', arguments: { level: 'INFO', message: 'hi' } }],
};
const data = (id: string, more = {}) => ({ id, matching: { topicFilter: '#' }, ...more });
const behavior = (id: string, onTransitions: object[] = []) => ({
  id,
  matching: { clientIdRegex: '.*' },
  behavior: { id: 'Mqtt.events', arguments: {} },
  onTransitions,
});

async function statusWith(others: { id: string }[], policies: object[] = [{ id: 'logs' }]) {
  const files = Object.fromEntries([
    ['sluice.json', '{"formatVersion": 1}'],
    [
      'tests/t.json',
      JSON.stringify({ id: 't', steps: [{ event: { topic: 'a', payload: '1' }, expect: { policies } }] }),
    ],
    ...[data('logs', { onSuccess: log }), ...others].map((each) => [
      `policies/${each.id}.json`,
      JSON.stringify(each),
    ]),
  ]);
  return (await runTests(readWorkspace(files))).tests[0]?.status;
}

test('a new, empty policy of either kind fails no test', async () => {
  expect(await statusWith([behavior('new'), data('newer')])).toBe('passed');
});

test('a policy that has a step counts, even where the step does not run', async () => {
  const onLeaving = { fromState: 'Any.*', toState: 'Any.*', 'Mqtt.OnInboundDisconnect': log };
  expect(await statusWith([behavior('other', [onLeaving])])).toBe('failed');
  expect(await statusWith([data('other', { onFailure: log })])).toBe('failed');
});

test('an empty policy that a test expects is still compared', async () => {
  const expecting = (state: string) => [{ id: 'seen', state }, { id: 'logs' }];
  expect(await statusWith([behavior('seen'), data('new')], expecting('Connected'))).toBe('passed');
  expect(await statusWith([behavior('seen'), data('new')], expecting('Initial'))).toBe('failed');
  expect(await statusWith([behavior('seen')], [{ state: 'Connected' }, { id: 'logs' }])).toBe('passed');
});

test('an outcome names the policies that its test went through, and those that it expected in vain', async () => {
  const steps = [{ event: { topic: 'a', payload: '1' }, expect: { policies: [{ id: 'moved' }] } }];
  const files = {
    'tests/t.json': JSON.stringify({ id: 't', steps }),
    'policies/all.json': JSON.stringify(data('all')),
  };
  expect((await runTests(readWorkspace(files))).tests).toMatchObject([
    { status: 'failed', policies: ['all', 'moved'] },
  ]);
});

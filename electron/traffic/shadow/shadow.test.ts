import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { differenceBetween } from '../../../shared/shadow/effect';
import { headlineOfShadow, subscriberNote } from '../../../shared/shadow/words';
import { policySetOf } from '../../../shared/workspace/policy-set';
import {
  behaviorPolicy,
  dataPolicy,
  deserialize,
  drop,
  jsonSchema,
  log,
  on,
  redirect,
  script,
  serialize,
  step,
  workspaceOf,
} from '../../../test-support/drafts';
import { temporaryFolder } from '../../../test-support/folders';
import { tryEvents } from '../../simulation/try-events';
import { History } from '../buffer/history';
import { captureFeed, liveFeed, type Feed } from './feeds';
import { startShadowRun } from './run';

const schemas = {
  ...jsonSchema('any', {}),
  ...jsonSchema('unit', { required: ['unit'] }),
  ...jsonSchema('both', { required: ['unit', 'site'] }),
};
const setOf = (files: object) => policySetOf(workspaceOf(schemas, { ...files }));
const policy = (parts: Parameters<typeof dataPolicy>[2]) => dataPolicy('p', 't', parts);
const message = { topic: 't', payload: '{"n":1}', qos: 0, retain: false, userProperties: [] } as const;

const guard = policy({ schema: 'unit', invalid: [drop()] });
const tag = (value: string) => policy({ valid: [step('Mqtt.UserProperties.add', { name: 'k', value })] });
const doubling = {
  ...script('s', 'function transform(publish) { publish.payload.n *= 2; return publish; }'),
  ...policy({ valid: [deserialize(), step('fn:s:latest'), { ...serialize(), id: 'out' }] }),
};

test.each([
  [{}, guard, 'drop', ['unit is missing']],
  [{}, policy({ valid: [drop()] }), 'drop', ['"p" stops it']],
  [policy({ schema: 'unit' }), guard, 'drop', ['unit is missing']],
  [policy({ schema: 'unit' }), policy({ schema: 'both', invalid: [drop()] }), 'drop', ['site is missing']],
  [guard, policy({ schema: 'unit', invalid: [step('Mqtt.disconnect')] }), 'disconnect', ['unit is missing']],
  [guard, {}, 'let-through', ['it no longer matters that unit is missing']],
  [{}, policy({ schema: 'unit', invalid: [redirect('bad')] }), 'redirect', ['unit is missing']],
  [policy({ valid: [redirect('x')] }), {}, 'let-through', ['it no longer matters that "p" redirects it']],
  [{}, doubling, 'alter', ['"p" changes the payload']],
  [tag('a'), tag('b'), 'alter', ['"p" changes the user properties otherwise']],
  [tag('a'), {}, 'alter', ['"p" no longer changes the user properties']],
  [{}, policy({ schema: 'unit', invalid: [log('bad')] }), 'flag', ['unit is missing']],
  [guard, policy({ schema: 'both', invalid: [drop()] }), undefined, undefined],
  [doubling, doubling, undefined, undefined],
])('case %#: the effect and its causes', async (published, drafted, effect, causes) => {
  const traces = await Promise.all(
    [published, drafted].map((files) =>
      tryEvents(setOf(files), [{ event: { type: 'publish', clientId: 'c', message } }]),
    ),
  );
  const [was, now] = traces.flat();
  expect(was && now && differenceBetween(was, now)).toEqual(effect && { effect, causes });
});

function start(drafts: object, feed: Feed) {
  const run = startShadowRun({ notes: [] }, setOf(drafts), feed);
  onTestFinished(run.stop);
  return run;
}

async function onCapture(drafts: object, lines: unknown[]) {
  const text = lines.map((line) => (typeof line === 'string' ? line : JSON.stringify(line))).join('\n');
  const run = start(drafts, captureFeed({ path: join(temporaryFolder({ 'c.jsonl': text }), 'c.jsonl') }));
  for (;;) {
    const { report, done } = await run.progress();
    if (done) return report;
  }
}

test('a capture is counted by cause, with the lines of examples and of what was skipped', async () => {
  const lines = Array.from({ length: 2000 }, (_, n) => ({
    topic: 't',
    payload: n % 40 === 7 ? '{}' : '{"unit":"C"}',
  }));
  const report = await onCapture(guard, ['oops', ...lines]);
  expect(headlineOfShadow(report)).toBe('Would drop 2.5% of 2,000 messages; 50 because unit is missing');
  expect(report.changes[0]?.causes[0]?.examples.map(({ number }) => number)).toEqual([9, 49, 89]);
  expect(report).toMatchObject({
    skipped: 1,
    notes: [expect.stringContaining('line 1: it is not JSON'), subscriberNote],
  });
  await expect(onCapture(guard, ['oops'])).rejects.toThrow('holds no event');
});

test('behavior policies run only on events that name their client', async () => {
  const cutOff = on('Publishing', 'Violated', 'Mqtt.OnInboundPublish', step('Mqtt.disconnect'));
  const quota = behaviorPolicy('q', 'Publish.quota', { minPublishes: 0, maxPublishes: 2 }, [cutOff]);
  const three = (more: object) => [1, 2, 3].map(() => ({ topic: 't', payload: '', ...more }));
  const { changes } = await onCapture(quota, [...three({}), ...three({ clientId: 'truck' })]);
  expect(changes).toMatchObject([
    {
      effect: 'disconnect',
      count: 1,
      causes: [{ cause: 'a client violated "q"', examples: [{ number: 6 }] }],
    },
  ]);
});

test('live messages that made room before their turn are counted as skipped', async () => {
  const history = new History();
  const add = (count: number) => {
    for (let n = 0; n < count; n++) history.add({ ...message, time: 0, size: 2 ** 20 });
  };
  add(5);
  const run = start(guard, liveFeed(history));
  const totals = async () => (await run.progress()).report;
  await expect.poll(totals).toMatchObject({ total: 5, skipped: 0 });
  add(100);
  await expect.poll(totals).toMatchObject({ total: 52, skipped: 53 });
});

import { once } from 'node:events';
import { expect, onTestFinished, test } from 'vitest';
import { readEvent } from '../../shared/engine/event';
import { dataPolicy, drop, workspaceOf } from '../../test-support/drafts';
import { setLimits } from '../workers/limits';
import { createRuntime } from './runtime';

test('a worker that dies fails its calls in words, and the next call gets a new one with all the drafts', async () => {
  const runtime = createRuntime();
  onTestFinished(() => runtime.stop());
  const workspace = workspaceOf(dataPolicy('p', 't', { valid: [drop()] }));
  const run = () => runtime.on(workspace).run([readEvent({ topic: 't', payload: '' })], false);

  const started = once(process, 'worker');
  const cutShort = expect(run()).rejects.toThrow('The work was cut short');
  await (await started)[0].terminate();
  await cutShort;
  expect((await run()).traces).toMatchObject([{ outcome: 'dropped' }]);
});

test('a worker that is running keeps to a changed time limit', async () => {
  const runtime = createRuntime();
  onTestFinished(() => (setLimits({}), runtime.stop()));
  const jobs = runtime.on(workspaceOf());
  expect(await jobs.matchClientId('a+', 'aa')).toBe(true);
  setLimits({ messageSeconds: 2 });
  await expect(jobs.matchClientId('(a+)+b', 'a'.repeat(60))).rejects.toThrow('time limit of 2 s');
});

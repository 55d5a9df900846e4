import { Writable } from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect, test } from 'vitest';
import type { Received } from '../../shared/traffic/message';
import { createOutbox } from './outbox';
import { createRecorder } from './recorder';

const megabyte = 'x'.repeat(2 ** 20);
const ofSize = (size: number): Received => ({
  ...{ topic: 't', payload: megabyte, qos: 0, retain: false, userProperties: [] },
  ...{ time: 0, size },
});

test('what the worker has no room for is counted, and the rest arrives', async () => {
  let delivered = 0;
  const outbox = createOutbox(async (batch) => void (delivered += batch.length));
  outbox.add(ofSize(5 * 2 ** 20));
  for (let n = 0; n < 40; n++) outbox.add(ofSize(2 ** 20));
  await expect.poll(() => [delivered, outbox.skipped]).toEqual([15, 26]);
  outbox.add(ofSize(2 ** 20));
  await expect.poll(() => delivered).toBe(16);
});

test('what a stalled disk has no room for is counted, and a full one is named once', async () => {
  let resume = () => {};
  const stalled = new Promise<void>((resolve) => (resume = resolve));
  const slow = createRecorder(
    new Writable({ write: (_, __, done) => void stalled.then(() => done()) }),
    'a',
    expect.fail as never,
  );
  for (let n = 0; n < 70; n++, await nextTurn()) slow.add(ofSize(2 ** 20));
  resume();
  await slow.finish();
  expect(slow.counts).toEqual({ written: 64, skipped: 6 });

  const failures: string[] = [];
  const noSpace = new Writable({
    write: (_, __, done) => done(Object.assign(new Error(), { code: 'ENOSPC' })),
  });
  const full = createRecorder(noSpace, 'b.jsonl', ({ message }) => failures.push(message));
  for (let n = 0; n < 3; n++, await nextTurn()) full.add(ofSize(1));
  await full.finish();
  expect([failures, full.counts]).toEqual([
    ['Cannot write b.jsonl: the disk is full.'],
    { written: 0, skipped: 3 },
  ]);
});

import { join } from 'node:path';
import { expect, test } from 'vitest';
import { temporaryFolder } from '../../test-support/folders';
import { writeFiles } from '../../test-support/write-files';
import { createDiscoverySession } from './session';

const lines = (count: number) => '{"topic":"tank/1","payload":"1"}\n'.repeat(count);

function captureOf(text: string) {
  const folder = temporaryFolder();
  writeFiles(folder, { 'day.jsonl': text });
  return { path: join(folder, 'day.jsonl') };
}

test('lines that cannot be read are counted, and the first is named', async () => {
  const session = createDiscoverySession();
  await session.read(captureOf(`${lines(3)}{"topic":\n{"payload":\n${lines(1)}`));
  expect(await session.findings({})).toMatchObject({
    total: 4,
    notes: [expect.stringMatching(/^Skipped 2 lines that could not be read\. Line 4: /)],
  });
});

test('reading that is stopped keeps what it has, and says that it is a part', async () => {
  const session = createDiscoverySession();
  const reading = session.read(captureOf(lines(50_000)));
  session.stopReading();
  await reading;
  const { total, share, preview } = await session.progress();
  expect(share).toBeCloseTo(total / 50_000, 2);
  expect([total < 50_000, preview?.kinds]).toEqual([true, 1]);
  expect((await session.findings({})).notes).toEqual([expect.stringContaining('only the start')]);
});

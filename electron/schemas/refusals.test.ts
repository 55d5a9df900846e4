import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { emptyWorkspace } from '../../shared/workspace/workspace';
import { cancelCount, countRefusals } from './refusals';

const sourceOf = (schema) => ({ folder: '', settings: {}, files: { 'schema.json': JSON.stringify(schema) } });

function count(schema, baseline, messages: [topic: string, payload: unknown][], filters = ['a/#']) {
  const folder = mkdtempSync(join(tmpdir(), 'sluice-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = join(folder, 'capture.jsonl');
  writeFileSync(
    path,
    messages
      .map(([topic, payload]) => JSON.stringify({ topic, payload: JSON.stringify(payload) }))
      .join('\n'),
  );
  const request = {
    id: 'x',
    source: sourceOf(schema),
    baseline: sourceOf(baseline),
    capture: { path },
    filters,
  };
  return countRefusals(request, emptyWorkspace);
}

test("counts each message on the topics once, and tells the edit's refusals from the old ones", async () => {
  const messages = [
    ['a/1', 1],
    ['a/1', 20],
    ['b', 7],
    ['a/2', 7],
    ['$x/a', 3],
  ];
  expect(
    await count({ maximum: 5 }, { minimum: 2, maximum: 10 }, messages, ['a/#', '+/1', '$x/#']),
  ).toMatchObject({
    total: 4,
    refused: 2,
    change: { newlyRefused: 1, newlyAccepted: 1 },
    causes: [{ count: 2, newly: 1, example: { topic: 'a/2', line: 4, payload: '7' } }],
    isCut: false,
  });
});

test('a baseline with a mistake gives no change, and a schema with one no count', async () => {
  expect(await count({}, { type: 5 }, [['a', 1]])).toMatchObject({ total: 1, change: undefined });
  await expect(count({ type: 5 }, {}, [['a', 1]])).rejects.toThrow('Fix the schema first.');
});

test('stops at its limit, and when it is cancelled', async () => {
  const many = Array.from({ length: 20_001 }, () => ['a', 1]);
  expect(await count({}, {}, many)).toMatchObject({ total: 20_000, isCut: true });
  const counting = count({}, {}, many);
  cancelCount('x');
  expect(await counting).toBeNull();
});

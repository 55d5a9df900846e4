import { parse } from 'csv-parse/sync';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import { expect, onTestFinished, test } from 'vitest';
import { dataPolicy, jsonSchema, log } from '../test-support/drafts';
import { temporaryFolder, temporaryWorkspace } from '../test-support/folders';
import { testSandbox } from '../test-support/sandbox';
import { sluice, startSluice } from '../test-support/sluice';

const capture = Array.from({ length: 40 }, (_, n) => {
  const isFaulty = n % 10 === 3;
  const payload = JSON.stringify(isFaulty ? { level: 1 } : { level: 1, unit: 'm' });
  return `${JSON.stringify({ topic: `tank/${n % 10}`, clientId: isFaulty ? '=pump' : `pump-${n % 10}`, payload })}\n`;
}).join('');
const drafts = {
  ...jsonSchema('level', { required: ['unit'] }),
  ...dataPolicy('check', 'tank/+', { schema: 'level', invalid: [log('invalid')] }),
};
const offender = {
  topic: 'tank/3',
  clientId: '=pump',
  total: 4,
  invalid: 4,
  causes: [{ cause: 'unit is missing', count: 4 }],
};

test.each(['run', 'discover'])(
  '%s --offenders-csv writes the list, but never over the capture',
  async (command) => {
    const cwd = temporaryWorkspace({ ...drafts, 'day.jsonl': capture });
    const write = (path: string) =>
      sluice([command, '--input', 'day.jsonl', '--offenders-csv', path], { cwd });
    const [written, refused, failed] = await Promise.all(
      ['o.csv', './day.jsonl', 'day.jsonl/o.csv'].map(write),
    );
    expect(written.status).toBe(0);
    expect(parse(readFileSync(join(cwd, 'o.csv')), { bom: true, columns: true })).toMatchObject([
      { topic: 'tank/3', clientId: "'=pump", invalid: '4', causes: '4 × unit is missing', line: '4' },
    ]);
    expect([refused.status, refused.stderr]).toEqual([
      2,
      expect.stringContaining('would overwrite the capture'),
    ]);
    expect(readFileSync(join(cwd, 'day.jsonl'), 'utf8')).toBe(capture);
    expect([failed.status, failed.stdout]).toEqual([2, expect.stringContaining('tank/3')]);
  },
);

test('a shadow run ranks the offenders', async () => {
  const { rest } = await testSandbox();
  const options = { cwd: temporaryWorkspace({ ...drafts, 'day.jsonl': capture }), home: temporaryFolder() };
  const plan = (...more: string[]) =>
    sluice(['plan', '--broker', rest, '--capture', 'day.jsonl', ...more], options);
  const { offenders } = (await plan('--json')).json.shadow;
  expect(offenders).toEqual([{ ...offender, line: 4, example: JSON.parse(capture.split('\n')[3]) }]);
  expect((await plan()).stdout).toContain('tank/3 (=pump): 4 of 4 messages invalid');
});

/** Presses Ctrl+C once the command has read the capture from a pipe, which stays open. */
async function cancelled(args: string[], files: object) {
  const [input, cwd] = [new PassThrough(), temporaryWorkspace({ ...files })];
  const command = startSluice([...args, '--json'], { cwd, input, home: temporaryFolder() });
  onTestFinished(async () => void (await command.stop('SIGKILL')));
  // Far more than the pipe and one read hold, so that the first lines have run by the time that it is all taken.
  const padding = `${JSON.stringify({ topic: 'other', payload: 'x'.repeat(50_000) })}\n`;
  for (const text of [capture, ...Array<string>(60).fill(padding)])
    await new Promise((resolve) => input.write(text, resolve));
  const ended = await command.stop('SIGINT');
  expect([130, null]).toContain(ended.status);
  return { json: ended.json, cwd };
}

test.skipIf(process.platform === 'win32')(
  'Ctrl+C gives the result so far, and writes or publishes nothing',
  async () => {
    const { rest } = await testSandbox();
    const [run, discover, plan, publish] = await Promise.all([
      cancelled(['run', '--input', '-', '--summary'], drafts),
      cancelled(['discover', '--input', '-', '--write'], {}),
      cancelled(['plan', '--broker', rest, '--capture', '-'], drafts),
      cancelled(['publish', '--broker', rest, '--capture', '-', '--yes'], drafts),
    ]);
    for (const result of [run.json, discover.json, plan.json.shadow, publish.json.shadow])
      expect(result).toMatchObject({ partial: true, offenders: [offender] });
    expect(existsSync(join(discover.cwd, 'policies'))).toBe(false);
    expect(publish.json.error).toBe('Nothing was published: it was cancelled.');
    expect(await (await fetch(`${rest}/api/v1/data-hub/schemas`)).json()).toMatchObject({ items: [] });
  },
);

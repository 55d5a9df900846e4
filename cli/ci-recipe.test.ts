import { execFile } from 'node:child_process';
import { chmodSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect, test } from 'vitest';
import { team } from '../test-support/clones';
import { temporaryFolder } from '../test-support/folders';
import { builtCommand, sluice } from '../test-support/sluice';
import { heldBy, policy, policyBody, schema } from '../test-support/team';

const manual = readFileSync(new URL('../docs/teams.md', import.meta.url), 'utf8');
const recipe = manual.slice(manual.indexOf('## In CI')).split('\n## ')[0];
const [onPullRequest, onMerge, nightly] = Array.from(
  recipe.matchAll(/```sh\n(.*?)```/gs),
  ([, script]) => script,
);

test.skipIf(process.platform === 'win32')(
  "the manual's recipe reviews, publishes and finds drift",
  async () => {
    expect(onPullRequest + onMerge + nightly).not.toContain('--overwrite');
    const { broker, a, checkOut } = await team();
    const bin = temporaryFolder({ sluice: `#!/bin/sh\nexec '${builtCommand.join("' '")}' "$@"\n` });
    chmodSync(join(bin, 'sluice'), 0o755);
    const env = { ...process.env, PATH: bin + delimiter + process.env.PATH, SLUICE_BROKER: broker.rest };
    const job = (script: string, cwd = checkOut()) =>
      new Promise<{ status: unknown; output: string }>((resolve) =>
        execFile('sh', ['-ec', script], { cwd, env }, (error, stdout, stderr) =>
          resolve({ status: error?.code ?? 0, output: stdout + stderr }),
        ),
      );

    await a.push({
      'schemas/s/schema.json': { title: 'two', required: ['speed'] },
      ...policy('p', 'two'),
      'policies/z.json': null,
      'tests/slow.json': {
        id: 'slow',
        steps: [{ event: { topic: 'p', payload: '{}' }, expect: { outcome: 'dropped' } }],
      },
    });
    const review = checkOut();
    expect(await job(onPullRequest, review)).toMatchObject({ status: 0 });
    expect(readFileSync(join(review, 'plan.md'), 'utf8')).toMatch(
      /3 changes, 1 breaking change.*would be refused.*\*\*delete\*\*/s,
    );
    expect(await job(onMerge)).toMatchObject({ status: 0 });
    expect(await heldBy(broker)).toEqual({ s: 'two', p: 'two', q: 'one' });
    expect(await job(nightly)).toMatchObject({ status: 0 });

    await broker.update('data-policy', policyBody('q', 'hot'));
    expect(await job(nightly)).toMatchObject({ status: 1, output: expect.stringContaining('"q" (hotfix)') });
    expect(await job(onMerge)).toMatchObject({ status: 1 });
    expect((await heldBy(broker)).q).toBe('hot');
  },
);

test('a rollback says that git still holds the change, and its advice restores the drafts', async () => {
  const { a, front } = await team();
  await a.write(schema('s', 'two'));
  await a.publish();
  const options = { cwd: a.folder, home: temporaryFolder(), env: { SLUICE_BROKER: front.url } };
  const { stdout } = await sluice(['rollback', '--yes'], options);
  expect(stdout).toMatch(/git.*the next publish.*will send it again/);
  const advice = /run "sluice ([^"]+)"/.exec(stdout)?.[1] ?? '';
  expect(await sluice(advice.split(' '), options)).toMatchObject({ status: 0 });
  expect(a.read('schemas/s/schema.json').title).toBe('one');
});

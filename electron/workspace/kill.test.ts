import fc from 'fast-check';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { bundleForNode } from '../../scripts/bundles.js';
import { temporaryFolder, temporaryWorkspace } from '../../test-support/folders';
import { startSluice } from '../../test-support/sluice';
import { scanWorkspace } from './scan';

test(
  'killed 200 times while it saves, a workspace always reopens with each file whole',
  { timeout: 240_000 },
  async () => {
    const built = temporaryFolder({ 'package.json': { type: 'module' } });
    await bundleForNode({ saver: 'test-support/save-forever.ts' }, join(built, 'out'));
    let interrupted = 0;

    async function killRepeatedly(delays: number[]) {
      const folder = temporaryWorkspace();
      let saved = 0;
      for (const delay of delays) {
        const saver = startSluice([folder, String(saved + 2)], {
          program: [process.execPath, join(built, 'out/saver.js')],
        });
        await saver.firstLine();
        await setTimeout(delay);
        saved = Number((await saver.stop('SIGKILL')).stdout.trim().split('\n').at(-1));

        const {
          files: { 'sluice.json': _, ...drafts },
          unreadable,
          leftovers,
        } = scanWorkspace(folder);
        expect(unreadable).toEqual([]);
        // A rename that is cut short may leave both copies, but never none.
        expect(Object.keys(drafts).join()).toMatch(/^policies\/p.json,schemas\/s\/schema.json,tests\//);
        const whole = [saved, saved + 1].map((round) => `${round}\n`.repeat(20_000));
        expect(Object.keys(drafts).filter((path) => !whole.includes(drafts[path]))).toEqual([]);
        interrupted += Math.sign(leftovers.length);
      }
    }

    const delays = fc.sample(fc.noBias(fc.nat(25)), 200);
    await Promise.all([0, 50, 100, 150].map((from) => killRepeatedly(delays.slice(from, from + 50))));
    expect(interrupted, 'kills that met a write under way').toBeGreaterThan(0);
  },
);

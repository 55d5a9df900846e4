import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { sluice } from '../test-support/sluice';
import { writeFiles } from '../test-support/write-files';

test('a command gives an endless script the time that the settings allow', async () => {
  const home = mkdtempSync(join(tmpdir(), 'sluice-'));
  onTestFinished(() => rmSync(home, { recursive: true }));
  const options = { home, cwd: join(home, 'fleet') };
  await sluice(['init', options.cwd, '--example'], { home });
  writeFiles(home, {
    'settings.json': Buffer.from('\uFEFF{\r\n"messageSeconds": 5, "fromALaterSluice": 1}', 'utf16le'),
    'fleet/scripts/to-celsius/script.js': 'function transform() { for (;;); }',
  });
  const started = performance.now();
  const { stdout, stderr } = await sluice(
    ['run', '--topic', 'vehicles/1/cargo', '--payload', '{"temperature": 1, "unit": "C"}'],
    options,
  );
  expect(stdout).toContain('ran past its time limit');
  expect(stderr).not.toContain('settings.json');
  expect(performance.now() - started).toBeGreaterThan(2500);
});

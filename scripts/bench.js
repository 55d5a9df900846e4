// Runs every bench/*.bench.ts, or those whose names hold an argument: `npm run bench -- replay`.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './root.js';
import { setUp } from './set-up.js';

setUp();
const { bundleForNode } = await import('./bundles.js');

// Files named *.child.ts are programs that a benchmark starts, such as a baseline.
const entries = readdirSync(join(root, 'bench')).filter((file) => /\.(bench|child)\.ts$/.test(file));
await bundleForNode(
  Object.fromEntries(entries.map((file) => [file.slice(0, -'.ts'.length), `bench/${file}`])),
  '.cache/bench',
);

const filters = process.argv.slice(2);
for (const file of entries.filter((name) => name.endsWith('.bench.ts'))) {
  if (filters.length > 0 && !filters.some((filter) => file.includes(filter))) continue;
  console.log(`\n${file.slice(0, -'.bench.ts'.length)}`);
  const script = join(root, '.cache/bench', file.replace(/\.ts$/, '.js'));
  if (spawnSync(process.execPath, [script], { cwd: root, stdio: 'inherit' }).status !== 0)
    process.exitCode = 1;
}

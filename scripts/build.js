import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { bundleMainProcess, bundleRenderer } from './bundles.js';
import { gatherLicences } from './licences.js';
import { root } from './root.js';

await bundleMainProcess();
await bundleRenderer();
gatherLicences();
chmodSync(join(root, 'dist/node/cli.js'), 0o755);

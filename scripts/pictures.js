// Takes the manual's pictures in Electron.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './root.js';
import { runJourneys, setUp } from './set-up.js';

setUp();
runJourneys('pictures', process.argv.slice(2));
cpSync(join(root, 'test-results/pictures'), join(root, 'docs/images'), { recursive: true });

import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { root } from './root.js';
import { setUp } from './set-up.js';

setUp();
// The command runs in this process, so that a signal sent to `npm start` reaches it.
if (process.env.INIT_CWD) process.chdir(process.env.INIT_CWD);
process.argv.splice(2, 0, 'open');
await import(pathToFileURL(join(root, 'dist/node/cli.js')).href);

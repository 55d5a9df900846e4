import { findBrowser } from './find-browser.js';
import { getBrowser } from './get-browser.js';
import { runJourneys, runNode, setUp } from './set-up.js';

const [flag, ...filters] = process.argv.slice(2);
const onlyBrowser = flag === '--only-browser';

setUp();
if (!onlyBrowser) runNode('node_modules/vitest/vitest.mjs', ['run', '--project', 'unit']);
if (!findBrowser()) await getBrowser();
// The rest run in Electron.
runJourneys('browser', onlyBrowser ? filters : ['--grep', '@browser|@smoke']);

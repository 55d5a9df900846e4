import { findBrowser } from './find-browser.js';
import { getBrowser } from './get-browser.js';
import { runNode, setUp } from './set-up.js';

const [flag, ...filters] = process.argv.slice(2);
const onlyBrowser = flag === '--only-browser';

setUp();
process.env.SLUICE_BUILT = '1';
if (!onlyBrowser) runNode('node_modules/vitest/vitest.mjs', ['run', '--project', 'unit']);
if (!findBrowser()) await getBrowser();
runNode('node_modules/@playwright/test/cli.js', [
  'test',
  '--project=browser',
  ...(onlyBrowser ? filters : []),
]);

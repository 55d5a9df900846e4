// The TLS and MQTT suites on Electron's own Node, then the journeys in its window. Arguments pick journeys alone.
import { findElectron } from './find-electron.js';
import { run, runJourneys, setUp } from './set-up.js';

const networkSuites = [
  'electron/brokers/',
  'electron/sandbox/listeners',
  'electron/sandbox/sandbox.interop',
  'cli/commands/connection',
  'cli/traffic.interop',
];

setUp();
const filters = process.argv.slice(2);
const electron = findElectron();
// They need Mosquitto and Debian's tools.
if (filters.length === 0 && process.platform === 'linux') {
  const vitest = ['node_modules/vitest/vitest.mjs', 'run', '--project=unit', '--project=interop'];
  // With NODE_EXTRA_CA_CERTS, this Node now and then aborts as a very short process ends.
  run(electron, [...vitest, ...networkSuites], { ELECTRON_RUN_AS_NODE: '1', NODE_EXTRA_CA_CERTS: undefined });
}
runJourneys('electron', filters);

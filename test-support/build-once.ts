import { bundleMainProcess } from '../scripts/bundles.js';

/** Tests start the built command and its worker. `npm test` has built them already. */
export default async function setup() {
  if (!process.env.SLUICE_BUILT) await bundleMainProcess();
}

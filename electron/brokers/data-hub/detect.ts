import { collections, edgePaths, pageSizes } from '../../../shared/dialects/data-hub/routes';
import { valueAt } from '../../../shared/json/pointer';
import { asArray, asObject, asString, isObject } from '../../../shared/json/value';
import type { Broker } from '../broker';
import { cannotConnect, type BrokerError } from '../broker-error';
import type { ClientConfig } from '../client-config';
import { fixedCredentials, noCredentials, restSession } from '../rest-session';
import { dataHubClient } from './client';
import { edgeCredentials } from './edge-login';
import { readFunctions } from './vocabulary';

/** The statuses by which another product says that it has no such route. */
const elsewhere = [400, 404, 405];

/** Edge lists Data Hub among its capabilities only once it has loaded that module under a licence. */
function notLicensed(address = ''): BrokerError {
  const cause = 'a HiveMQ Edge without Data Hub, which needs a licence';
  const remedy =
    'Edge reports that Data Hub is not licensed or not enabled: install a licence that covers it, and restart Edge.';
  return cannotConnect(`${address} is ${cause}.`, { step: 'data-hub', cause: `it is ${cause}`, remedy });
}

export async function detectEdge(clientConfig: ClientConfig): Promise<Broker | undefined> {
  const probe = restSession(clientConfig, noCredentials);
  const { status, json } = await probe({
    method: 'GET',
    path: edgePaths.configuration,
    allow: [...elsewhere, 401, 403, 500, 501],
  });
  if (status !== 200 || !isObject(asObject(json).environment)) return undefined;
  const session = restSession(clientConfig, edgeCredentials(clientConfig));
  const capabilities = await session({ method: 'GET', path: edgePaths.capabilities });
  if (!asArray(asObject(capabilities.json).items).some((item) => asObject(item).id === 'data-hub'))
    throw notLicensed(clientConfig.connection.rest);
  const version = asString(valueAt(json, ['environment', 'properties', 'version'])) || undefined;
  const unlicensed = (await readFunctions(session)).flatMap(({ id, licensed }) => (licensed ? [] : id));
  return dataHubClient(session, { product: 'edge', version, ...(unlicensed.length > 0 && { unlicensed }) });
}

export async function detectEnterprise(clientConfig: ClientConfig): Promise<Broker | undefined> {
  const session = restSession(clientConfig, fixedCredentials(clientConfig));
  // The old policy list, since 4.15 has no list of schemas.
  const probes = [
    ['enterprise', collections.schema.path],
    ['legacy', collections['data-policy'].legacyPath],
  ] as const;
  for (const [product, path] of probes) {
    const { status, json } = await session({
      method: 'GET',
      path: `${path}?limit=${pageSizes.least}`,
      allow: elsewhere,
    });
    if (status === 200 && isObject(json)) return dataHubClient(session, { product });
  }
  return undefined;
}

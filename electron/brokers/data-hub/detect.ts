import { collections, edgePaths, pageSizes } from '../../../shared/dialects/data-hub/routes';
import { valueAt } from '../../../shared/json/pointer';
import { asArray, asObject, asString, isObject } from '../../../shared/json/value';
import type { Broker } from '../broker';
import { BrokerError } from '../broker-error';
import type { ClientConfig } from '../client-config';
import { fixedCredentials, noCredentials, restSession } from '../rest-session';
import { dataHubClient } from './client';
import { edgeCredentials } from './edge-login';

/** The statuses by which another product says that it has no such route. */
const elsewhere = [400, 404, 405];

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
    throw new BrokerError(
      `${clientConfig.connection.rest} is a HiveMQ Edge without Data Hub, which needs a licence.`,
    );
  const version = asString(valueAt(json, ['environment', 'properties', 'version'])) || undefined;
  return dataHubClient(session, { product: 'edge', version });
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

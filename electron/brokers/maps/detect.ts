import { asArray, asObject } from '../../../shared/json/value';
import type { Broker } from '../broker';
import type { ClientConfig } from '../client-config';
import { noCredentials, restSession } from '../rest-session';
import { mapsCredentials } from './login';
import { mapsClient } from './rest-client';

/** Since 4.3, and before. The documentation has the older one. */
const bases = ['/api/v1/server/schemas', '/api/v1/server/schema'];
const elsewhere = [400, 403, 404, 405];

/** Nothing over MQTT names a product, so the connection's word is taken. mqtt.js is loaded only for this. */
export const detectMapsOverMqtt = async (clientConfig: ClientConfig): Promise<Broker> =>
  (await import('./mqtt-client')).mapsOverMqtt(clientConfig);

export async function detectMaps(clientConfig: ClientConfig): Promise<Broker | undefined> {
  const probe = restSession(clientConfig, noCredentials);
  const session = restSession(clientConfig, mapsCredentials(clientConfig));
  for (const base of bases) {
    let answer = await probe({ method: 'GET', path: base, allow: [...elsewhere, 401] });
    if (answer.status === 401) {
      // A HiveMQ with a login answers 401 to anything. MAPS leaves this route open.
      const ping = await probe({ method: 'GET', path: '/api/v1/ping', allow: [...elsewhere, 401] });
      if (ping.status !== 200) return undefined;
      answer = await session({ method: 'GET', path: base, allow: [404] });
    }
    const entries = Array.isArray(answer.json) ? answer.json : asObject(answer.json).data;
    if (answer.status !== 200 || !Array.isArray(entries)) continue;
    const isOld =
      base === bases[1] &&
      entries.length > 0 &&
      !asArray(entries).some((entry) => JSON.stringify(entry).includes('labels'));
    return mapsClient(session, base, { product: 'maps', shape: isOld ? 'A' : 'B' });
  }
  return undefined;
}

import type { Broker } from './broker';
import { BrokerError } from './broker-error';
import { requireSecret, type ClientConfig } from './client-config';
import { detectEdge, detectEnterprise } from './data-hub/detect';
import { detectMaps, detectMapsOverMqtt } from './maps/detect';

/** Each gives a client if the broker speaks its dialect. Enterprise is last: it sends the login with its probe. */
const detectors = {
  rest: [detectEdge, detectMaps, detectEnterprise],
  mqtt: [detectMapsOverMqtt],
};

export async function detect(clientConfig: ClientConfig): Promise<Broker> {
  const { rest, auth } = clientConfig.connection;
  if (rest !== undefined && auth !== 'none') requireSecret(clientConfig, 'login');
  for (const detector of detectors[rest === undefined ? 'mqtt' : 'rest']) {
    const broker = await detector(clientConfig);
    if (broker) return broker;
  }
  throw new BrokerError(
    `${rest} answers, but not as HiveMQ Data Hub or MAPS Messaging. Check that it is the address of the REST API, and that Data Hub is enabled.`,
  );
}

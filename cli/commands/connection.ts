import { removeConnection, saveConnection, savedConnections } from '../../electron/brokers/connections';
import { addressFields, parseAddress } from '../../shared/broker/connection';
import { variableOf } from '../../shared/broker/secrets';
import { titleOf } from '../../shared/broker/product';
import { quote } from '../../shared/text/wording';
import { withLink, type BrokerOptions } from '../broker';
import type { CommonOptions } from '../options';
import { print, printJson } from '../output';

interface AddOptions extends CommonOptions {
  username?: string;
  token?: boolean;
  mapsPrefix?: string;
  mapsShape?: 'A' | 'B';
  mapsDeleteByEmptyPayload?: boolean;
}

export async function add(name: string, urls: string[], options: AddOptions): Promise<void> {
  const {
    username,
    token,
    mapsPrefix: prefix,
    mapsShape: shape,
    mapsDeleteByEmptyPayload: deleteByEmptyPayload,
  } = options;
  const isRest = (url: string): boolean => addressFields(parseAddress(url)).rest !== undefined;
  const connection = await saveConnection({
    name,
    rest: urls.find(isRest),
    mqtt: urls.filter((url) => !isRest(url)),
    auth: token ? 'token' : username ? 'password' : 'none',
    username,
    maps: (prefix ?? shape ?? deleteByEmptyPayload) ? { prefix, shape, deleteByEmptyPayload } : undefined,
  });
  if (options.json) return printJson(connection);
  print(`Saved ${quote(name)}.`);
  if (connection.auth !== 'none') print(`Give its ${connection.auth} in ${variableOf(name, 'login')}.`);
}

export function list({ json }: CommonOptions): void {
  const connections = savedConnections();
  if (json) printJson({ connections });
  else if (connections.length === 0)
    print('There are no saved connections. Save one with "sluice connection add".');
  else print(...connections.map(({ name, rest, mqtt }) => `${name}: ${[rest ?? [], mqtt].flat().join(' ')}`));
}

export async function remove(name: string, { json }: CommonOptions): Promise<void> {
  await removeConnection(name);
  if (json) printJson({ removed: name });
  else print(`Removed ${quote(name)}.`);
}

export const test = (options: BrokerOptions): Promise<void> =>
  withLink(options, ({ broker: { info } }) =>
    options.json ? printJson(info) : print(`Connected to ${titleOf(info)}.`),
  );

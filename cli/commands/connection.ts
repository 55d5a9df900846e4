import {
  removeConnection,
  saveConnection,
  savedConnection,
  savedConnections,
} from '../../electron/brokers/connections';
import { normalizeConnection } from '../../electron/brokers/normalize-connection';
import { sourcesOf } from '../../electron/brokers/secrets';
import { vaultInUse } from '../../electron/brokers/vaults/vaults';
import { addressesOf, isRestAddress, isUnverified, type Connection } from '../../shared/broker/connection';
import { secretKindsOf, secretTable, variableOf } from '../../shared/broker/secrets';
import { Failure } from '../../shared/failure';
import { quote } from '../../shared/text/wording';
import { askForSecrets } from '../connection/ask-secrets';
import { withFlags, type SettingOptions } from '../connection/settings';
import type { CommonOptions } from '../options';
import { print, printJson } from '../output';

interface AddOptions extends CommonOptions, SettingOptions {
  replace?: boolean;
  username?: string;
  token?: boolean;
  mqttUsername?: string;
  mqttAnonymous?: boolean;
  keepSecrets?: boolean;
  maps?: boolean;
  mapsPrefix?: string;
  mapsShape?: 'A' | 'B';
  mapsDeleteByEmptyPayload?: boolean;
}

function connectionFrom(name: string, urls: string[], options: AddOptions): Connection {
  const { username, mqttUsername, mapsPrefix: prefix, mapsShape: shape } = options;
  const deleteByEmptyPayload = options.mapsDeleteByEmptyPayload;
  const [rest, second] = urls.filter(isRestAddress);
  if (second) throw new Failure("A connection has one REST address. Any of a cluster's nodes will do.");
  const isMaps = options.maps ?? prefix ?? shape ?? deleteByEmptyPayload;
  return withFlags(
    {
      name,
      rest,
      mqtt: urls.filter((url) => url !== rest),
      auth: options.token ? 'token' : username ? 'password' : 'none',
      username,
      environment: options.env,
      mqttLogin: (mqttUsername ?? options.mqttAnonymous) ? { username: mqttUsername } : undefined,
      maps: isMaps ? { prefix, shape, deleteByEmptyPayload } : undefined,
    },
    options,
  );
}

/** Where each secret is, or how to give it. */
function secretLines(connection: Connection, wasAsked: boolean): string[] {
  const sources = sourcesOf(connection);
  return secretKindsOf(connection).flatMap((kind) => {
    const [title, variable] = [secretTable[kind].title(connection), variableOf(connection.name, kind)];
    if (sources[kind] === 'keyring' || sources[kind] === 'keychain')
      return `Its ${title} is in the system's keychain.`;
    if (sources[kind] === 'environment') return `Its ${title} comes from ${variable}.`;
    if (sources[kind] === 'run') return `The keychain did not take its ${title}. Give it in ${variable}.`;
    if (secretTable[kind].use(connection) === 'needed') return `Give its ${title} in ${variable}.`;
    return wasAsked || kind === 'keyPassword' ? [] : `If there is a ${title}, give it in ${variable}.`;
  });
}

const unverifiedMark = (connection: Connection): string =>
  isUnverified(connection) ? ' (certificate not verified)' : '';

const environmentMark = ({ environment }: Connection): string =>
  environment === undefined ? '' : ` (environment ${quote(environment)})`;

export async function add(name: string, urls: string[], options: AddOptions): Promise<void> {
  const { keepSecrets = false } = options;
  const typed = normalizeConnection(connectionFrom(name, urls, options));
  if (keepSecrets && (await vaultInUse()) === 'run')
    throw new Failure('There is no keychain here. Leave out --keep-secrets, and use variables.', 'refused');
  const secrets = keepSecrets ? await askForSecrets(typed) : {};
  const connection = await saveConnection(typed, secrets, options.replace ? typed.name : undefined);
  if (options.json) printJson(connection);
  else
    print(
      `Saved ${quote(connection.name)}${unverifiedMark(connection)}.`,
      ...secretLines(connection, keepSecrets),
    );
}

export async function edit(
  name: string,
  { env, json }: { env?: string | false; json?: boolean },
): Promise<void> {
  if (env === undefined)
    throw new Failure('Give --env NAME or --no-env. For any other change, use "connection add --replace".');
  const connection = await saveConnection(
    { ...savedConnection(name), environment: env || undefined },
    {},
    name,
  );
  if (json) printJson(connection);
  else print(`Saved ${quote(name)}${environmentMark(connection)}.`);
}

export function list({ json }: CommonOptions): void {
  const connections = savedConnections();
  if (json) printJson({ connections });
  else if (connections.length === 0)
    print('There are no saved connections. Save one with "sluice connection add".');
  else
    print(
      ...connections.map(
        (each) =>
          `${each.name}: ${addressesOf(each).join(' ')}${environmentMark(each)}${unverifiedMark(each)}`,
      ),
    );
}

export async function remove(name: string, { json }: CommonOptions): Promise<void> {
  await removeConnection(name);
  if (json) printJson({ removed: name });
  else print(`Removed ${quote(name)}.`);
}

import { z } from 'zod';
import { addressesOf, type Connection } from './connection';

/** The secrets that a connection can have. They are never part of it. */

export const secretKinds = [
  'login',
  'mqttLogin',
  'passphrase',
  'keyPassword',
  'trustPassword',
  'proxyPassword',
] as const;
export type SecretKind = (typeof secretKinds)[number];

export const secretsShape = z.partialRecord(z.enum(secretKinds), z.string().max(20_000));
export type Secrets = z.infer<typeof secretsShape>;

interface Description {
  variable: string;
  title: (connection: Connection) => string;
  /** A login is needed. Whether a file is locked only shows when it is opened. */
  use: (connection: Connection) => 'needed' | 'possible' | undefined;
  /** The addresses that it is sent to. */
  sentTo?: (connection: Connection) => string[];
}

export const secretTable: Record<SecretKind, Description> = {
  login: {
    variable: 'SLUICE_SECRET',
    title: ({ auth }) => (auth === 'token' ? 'token' : 'password'),
    use: ({ auth }) => (auth === 'none' ? undefined : 'needed'),
    sentTo: (connection) => addressesOf(connection.mqttLogin ? { ...connection, mqtt: [] } : connection),
  },
  mqttLogin: {
    variable: 'SLUICE_MQTT_PASSWORD',
    title: () => 'MQTT password',
    use: ({ mqttLogin }) => (mqttLogin?.username ? 'needed' : undefined),
    sentTo: ({ mqtt }) => mqtt,
  },
  passphrase: {
    variable: 'SLUICE_PASSPHRASE',
    title: () => 'passphrase',
    use: ({ tls }) => (tls?.certificate ? 'possible' : undefined),
  },
  keyPassword: {
    variable: 'SLUICE_KEY_PASSWORD',
    title: () => 'private key password',
    use: ({ tls }) => (tls?.certificate && !tls.key ? 'possible' : undefined),
  },
  trustPassword: {
    variable: 'SLUICE_TRUST_PASSWORD',
    title: () => 'trust store password',
    use: ({ tls }) => (tls?.trust ? 'possible' : undefined),
  },
  proxyPassword: {
    variable: 'SLUICE_PROXY_PASSWORD',
    title: () => 'proxy password',
    use: ({ proxy }) => (proxy?.includes('@') ? 'needed' : undefined),
    sentTo: ({ proxy }) => (proxy ? [proxy] : []),
  },
};

export const secretKindsOf = (connection: Connection): SecretKind[] =>
  secretKinds.filter((kind) => secretTable[kind].use(connection));

/** The environment variable that may hold one of a saved connection's secrets. */
export const variableOf = (name: string, kind: SecretKind): string =>
  `${secretTable[kind].variable}_${name.toUpperCase().replace(/[^A-Z0-9]/g, '_')}`;

/** Where a secret that is typed in is put. `keychain` is the system's too, as format 1 wrote to it. */
export const vaultNames = ['keyring', 'safe-storage', 'keychain', 'run'] as const;
export type VaultName = (typeof vaultNames)[number];

/** All that the window learns of a connection's secrets: where each comes from. */
export type SecretSources = Partial<Record<SecretKind, VaultName | 'environment'>>;

import type { ChangeEvent } from 'react';
import { addressesOf, isSecure, mqttVersions, type Connection } from '../../../../shared/broker/connection';
import { decodeUserInfo, noProxy, parseProxy } from '../../../../shared/broker/proxy';
import type { Secrets, SecretSources, VaultName } from '../../../../shared/broker/secrets';
import { splitNames, defaultTlsVersions, withoutBlanks } from '../../../../shared/broker/tls';

/** A connection as the dialog holds it: every text as typed, and what is hidden for now is not lost. */
export type Fields = ReturnType<typeof textsOf> & { maps: NonNullable<Connection['maps']> };

function textsOf({ tls = {}, ...connection }: Connection) {
  const { mqttLogin, proxy } = connection;
  const ownProxy = proxy === undefined || proxy === noProxy ? undefined : parseProxy(proxy);
  return {
    name: connection.name,
    rest: connection.rest ?? '',
    mqtt: connection.mqtt.join('\n'),
    environment: connection.environment ?? '',
    auth: connection.auth,
    username: connection.username ?? '',
    mqttAuth: !mqttLogin ? 'same' : mqttLogin.username ? 'password' : 'none',
    mqttUsername: mqttLogin?.username ?? '',
    mqttVersion: String(connection.mqttVersion ?? ''),
    clientId: connection.clientId ?? '',
    proxyMode: ownProxy ? 'own' : proxy === noProxy ? 'none' : 'automatic',
    proxyAddress: ownProxy ? `${ownProxy.protocol}//${ownProxy.host}` : '',
    proxyUsername: decodeUserInfo(ownProxy?.username ?? ''),
    isMaps: connection.maps !== undefined,
    trust: tls.trust ?? '',
    certificate: tls.certificate ?? '',
    key: tls.key ?? '',
    alias: tls.alias ?? '',
    serverName: tls.serverName ?? '',
    alpn: tls.alpn?.join(', ') ?? '',
    minVersion: tls.minVersion ?? defaultTlsVersions.min,
    maxVersion: tls.maxVersion ?? defaultTlsVersions.max,
    ciphers: tls.ciphers?.join('\n') ?? '',
    requireOcsp: tls.requireOcsp ?? false,
    verify: !tls.insecure,
  };
}

export const fieldsOf = (connection: Connection): Fields => ({
  ...textsOf(connection),
  maps: connection.maps ?? {},
});

function proxyOf({ proxyMode, proxyAddress, proxyUsername }: Fields): string | undefined {
  if (proxyMode !== 'own') return proxyMode === 'none' ? noProxy : undefined;
  const url = parseProxy(proxyAddress);
  // What is no address goes as it is, for the host to say why.
  if (!url) return proxyAddress.trim() || 'http://';
  if (proxyUsername.trim()) url.username = encodeURIComponent(proxyUsername.trim());
  return url.href;
}

export function connectionOf(fields: Fields): Connection {
  const text = (typed: string): string | undefined => typed.trim() || undefined;
  const { auth, minVersion, maxVersion, verify } = fields;
  const rest = text(fields.rest);
  const mqtt = fields.mqtt.split(/[\s,]+/).filter(Boolean);
  const hasOwnLogin = rest !== undefined && mqtt.length > 0 && fields.mqttAuth !== 'same';
  const connection: Connection = {
    name: fields.name.trim(),
    rest,
    mqtt,
    environment: fields.environment || undefined,
    auth,
    username: auth === 'none' ? undefined : text(fields.username),
    mqttLogin: hasOwnLogin
      ? { username: fields.mqttAuth === 'password' ? text(fields.mqttUsername) : undefined }
      : undefined,
    mqttVersion: mqttVersions.find((version) => version === fields.mqttVersion),
    clientId: text(fields.clientId),
    proxy: proxyOf(fields),
    maps: rest === undefined && fields.isMaps ? fields.maps : undefined,
  };
  const tls = withoutBlanks({
    trust: text(fields.trust),
    certificate: text(fields.certificate),
    key: text(fields.key),
    alias: hasKeyStore(fields) ? text(fields.alias) : undefined,
    serverName: text(fields.serverName),
    alpn: splitNames(fields.alpn),
    minVersion: minVersion === defaultTlsVersions.min && maxVersion >= minVersion ? undefined : minVersion,
    maxVersion: maxVersion === defaultTlsVersions.max ? undefined : maxVersion,
    ciphers: splitNames(fields.ciphers),
    requireOcsp: verify && fields.requireOcsp,
    insecure: !verify,
  });
  return { ...connection, tls };
}

export const usesTls = (connection: Connection): boolean => addressesOf(connection).some(isSecure);

/** Only its content tells for sure, so this goes by what it is not. */
export const mayBeStore = (path: string): boolean =>
  path.trim() !== '' && !/\.(pem|crt|cer|der)\s*$/i.test(path);

export const hasKeyStore = ({ certificate, key }: Fields): boolean =>
  mayBeStore(certificate) && key.trim() === '';

type KeysOf<Type> = { [Key in keyof Fields]: Fields[Key] extends Type ? Key : never }[keyof Fields];
export type TextKey = KeysOf<string>;

/** What each part of the dialog is given. */
export interface Form {
  fields: Fields;
  connection: Connection;
  change: (part: Partial<Fields>) => void;
  /** Only those typed in this dialog. */
  secrets: Secrets;
  changeSecrets: (part: Secrets) => void;
  known?: { vault: VaultName; sources: SecretSources };
}

type Changed<Props> = Props & { onChange: (event: ChangeEvent<{ value: string }>) => void };

/** The props that tie an input to a field. */
export const textProps = ({ fields, change }: Form, key: TextKey): Changed<{ value: string }> => ({
  value: fields[key],
  onChange: (event) => change({ [key]: event.currentTarget.value }),
});

export const checkProps = (
  { fields, change }: Form,
  key: KeysOf<boolean>,
): Changed<{ checked: boolean }> => ({
  checked: fields[key],
  onChange: () => change({ [key]: !fields[key] }),
});

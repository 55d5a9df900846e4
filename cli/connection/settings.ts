import type { Connection } from '../../shared/broker/connection';
import { splitNames, withoutBlanks, type TlsSettings, type TlsVersion } from '../../shared/broker/tls';

export interface SettingOptions
  extends
    Pick<Connection, 'mqttVersion' | 'clientId' | 'proxy'>,
    Pick<TlsSettings, 'key' | 'alias' | 'serverName' | 'requireOcsp' | 'insecure'> {
  ca?: string;
  cert?: string;
  alpn?: string;
  ciphers?: string;
  tlsMin?: TlsVersion;
  tlsMax?: TlsVersion;
}

/** The connection with the proxy, MQTT and TLS flags in place of its own settings. */
export function withFlags(connection: Connection, options: SettingOptions): Connection {
  const { key, alias, serverName, requireOcsp, insecure } = options;
  const tls = withoutBlanks({
    trust: options.ca,
    certificate: options.cert,
    key,
    alias,
    serverName,
    alpn: splitNames(options.alpn),
    minVersion: options.tlsMin,
    maxVersion: options.tlsMax,
    ciphers: splitNames(options.ciphers),
    requireOcsp,
    insecure,
  });
  return {
    ...connection,
    mqttVersion: options.mqttVersion ?? connection.mqttVersion,
    clientId: options.clientId ?? connection.clientId,
    proxy: options.proxy ?? connection.proxy,
    tls: withoutBlanks({ ...connection.tls, ...tls }),
  };
}

import { z } from 'zod';
import { Failure } from '../failure';
import { tlsShape } from './tls';

/** How to reach a broker. It never holds a secret, so it may be saved, logged and shown. */

const schemes = ['http:', 'https:', 'mqtt:', 'mqtts:', 'ws:', 'wss:'];
/** How Java's clients spell them. */
const otherSpellings: Record<string, string> = { 'tcp:': 'mqtt:', 'ssl:': 'mqtts:', 'tls:': 'mqtts:' };

export const mqttVersions = ['5', '3.1.1'] as const;
export type MqttVersion = (typeof mqttVersions)[number];

export const defaultClientId = 'sluice-{random}';

export const sandboxName = 'Sandbox';

export const connectionShape = z.object({
  name: z.string().trim().min(1).max(100),
  rest: z.string().max(2000).optional(),
  mqtt: z.array(z.string().max(2000)).max(50).default([]),
  /** A password goes as Basic auth or to the broker's login, whichever it takes. A token goes as Bearer. */
  auth: z.enum(['none', 'password', 'token']).default('none'),
  username: z.string().max(500).optional(),
  /** For a broker whose MQTT users are not those of its REST API. Without a user name, MQTT has no login. */
  mqttLogin: z.object({ username: z.string().max(500).optional() }).optional(),
  /** Without it: 5, or 3.1.1 if the broker says that it lacks 5. */
  mqttVersion: z.enum(mqttVersions).optional(),
  clientId: z.string().min(1).max(500).optional(),
  /** The address of a proxy, perhaps with a user name, or "none". Without it: the environment's or the system's. */
  proxy: z.string().min(1).max(2000).optional(),
  /** Whose values the policies get, unless another is asked for. */
  environment: z.string().min(1).max(255).optional(),
  /** For all of its secure addresses. */
  tls: tlsShape.optional(),
  /** Says that a broker without a REST address is MAPS, and chooses where its releases differ. */
  maps: z
    .object({
      prefix: z.string().min(1).max(100).optional(),
      shape: z.enum(['A', 'B']).optional(),
      deleteByEmptyPayload: z.boolean().optional(),
    })
    .optional(),
});
export type Connection = z.infer<typeof connectionShape>;

/** Where drafts are published: the REST API, or without one, MAPS's schema topics. */
export const addressOf = ({ rest, mqtt }: Connection): string => rest ?? mqtt[0] ?? '';

/** Without it, a broker is only for traffic and the MQTT tools. */
export const takesDrafts = ({ rest, maps }: Connection): boolean => rest !== undefined || maps !== undefined;

export const addressesOf = ({ rest, mqtt }: Connection): string[] => [rest ?? [], mqtt].flat();

export const isSecure = (address: string): boolean => /^\s*(https|mqtts|wss|ssl|tls):/i.test(address);

/** Whether it would talk TLS to whoever answers. Every view of a connection has to show that. */
export const isUnverified = (connection: Connection): boolean =>
  connection.tls?.insecure === true && addressesOf(connection).some(isSecure);

export const isAddress = (text: string): boolean => text.includes('://');

/** Messages never repeat the text, since it may hold a password. */
export function parseAddress(text: string): URL {
  const spelled = text.trim().replace(/^\w+:/, (scheme) => otherSpellings[scheme.toLowerCase()] ?? scheme);
  const url = URL.canParse(spelled) ? new URL(spelled) : undefined;
  if (url?.hostname && schemes.includes(url.protocol)) return url;
  throw new Failure(
    'That is not the address of a broker. Give one like http://localhost:8888 for a REST API, or mqtt://localhost:1883 for MQTT.',
  );
}

export const isRestAddress = (text: string): boolean => /^\s*https?:/i.test(text);

/** The address fields of a connection, in the one spelling by which a broker is remembered. */
export function addressFields(url: URL): Pick<Connection, 'rest' | 'mqtt'> {
  const address = `${url.protocol}//${url.host}${url.pathname.replace(/\/api\/v1(\/.*)?$|\/+$/, '')}`;
  return isRestAddress(address) ? { rest: address, mqtt: [] } : { mqtt: [address] };
}

/** For an address that is given on its own. Publishing to one of MQTT can only mean MAPS. */
export function connectionAt(url: URL): Connection {
  const fields = addressFields(url);
  const name = fields.rest ?? fields.mqtt.join();
  return { name, auth: 'none', ...fields, ...(fields.rest === undefined && { maps: {} }) };
}

import { z } from 'zod';
import { Failure } from '../failure';

/** How to reach a broker. It never holds a secret, so it may be saved, logged and shown. */

const restSchemes = ['http:', 'https:'];
const mqttSchemes = ['mqtt:', 'mqtts:', 'ws:', 'wss:'];

export const sandboxName = 'Sandbox';

export const connectionShape = z.object({
  name: z.string().trim().min(1).max(100),
  rest: z.string().max(2000).optional(),
  mqtt: z.array(z.string().max(2000)).max(50).default([]),
  /** A password goes as Basic auth or to the broker's login, whichever it takes. A token goes as Bearer. */
  auth: z.enum(['none', 'password', 'token']).default('none'),
  username: z.string().max(500).optional(),
  /** For MAPS over MQTT, where releases differ. */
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

export const isAddress = (text: string): boolean => text.includes('://');

/** Messages never repeat the text, since it may hold a password. */
export function parseAddress(text: string): URL {
  const url = URL.canParse(text.trim()) ? new URL(text.trim()) : undefined;
  if (url?.hostname && [...restSchemes, ...mqttSchemes].includes(url.protocol)) return url;
  throw new Failure(
    'That is not the address of a broker. Give one like http://localhost:8888, or mqtt://localhost:1883 for MAPS over MQTT.',
  );
}

/** The address fields of a connection, in the one spelling by which a broker is remembered. */
export function addressFields(url: URL): Pick<Connection, 'rest' | 'mqtt'> {
  const address = `${url.protocol}//${url.host}${url.pathname.replace(/\/api\/v1(\/.*)?$|\/+$/, '')}`;
  return restSchemes.includes(url.protocol) ? { rest: address, mqtt: [] } : { mqtt: [address] };
}

/** The environment variable that may hold a saved connection's password or token. */
export const secretVariableOf = (name: string): string =>
  `SLUICE_SECRET_${name.toUpperCase().replace(/[^A-Z0-9]/g, '_')}`;

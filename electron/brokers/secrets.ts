import { addressOf, secretVariableOf, type Connection } from '../../shared/broker/connection';

/** Passwords and tokens. They come from the environment, or are held in memory until the process ends. */

const held = new Map<string, string>();

// With the address, so that a connection that is pointed elsewhere does not take its secret along.
const keyOf = (connection: Connection): string => `${connection.name}\n${addressOf(connection)}`;

export function secretOf(connection: Connection): string | undefined {
  if (connection.auth === 'none') return undefined;
  return held.get(keyOf(connection)) ?? (process.env[secretVariableOf(connection.name)] || undefined);
}

export function holdSecret(connection: Connection, secret: string): void {
  held.set(keyOf(connection), secret);
}

export function forgetSecret(connection: Connection): void {
  held.delete(keyOf(connection));
}

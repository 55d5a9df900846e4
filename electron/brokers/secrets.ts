import { z } from 'zod';
import { isAddress, type Connection } from '../../shared/broker/connection';
import {
  secretKinds,
  secretKindsOf,
  secretTable,
  variableOf,
  vaultNames,
  type SecretKind,
  type Secrets,
  type SecretSources,
} from '../../shared/broker/secrets';
import { userFile } from '../user/user-file';
import { deposit, discard, withdraw } from './vaults/vaults';

/** Passwords, tokens and passphrases. One typed in this run comes first, then the environment, then a vault. */

const entryShape = z.object({
  name: z.string(),
  kind: z.enum(secretKinds),
  /** The addresses that it was given for. A connection that is pointed elsewhere does not take it along. */
  sentTo: z.array(z.string()),
  vault: z.enum(vaultNames),
  ticket: z.string(),
});
type Entry = z.infer<typeof entryShape>;

const secretsFile = userFile('secrets.json', z.object({ secrets: z.array(entryShape).default([]) }));
let typed: Entry[] = [];

function entryOf(connection: Connection, kind: SecretKind, secret: string): Entry {
  const sentTo = secretTable[kind].sentTo?.(connection) ?? [];
  return { name: connection.name, kind, sentTo, vault: 'run', ticket: secret };
}

function fits(entry: Entry, connection: Connection): boolean {
  const { use, sentTo } = secretTable[entry.kind];
  return !!use(connection) && (sentTo?.(connection) ?? []).every((address) => entry.sentTo.includes(address));
}

function find(connection: Connection, kind: SecretKind, savedAs: string) {
  const { name } = connection;
  const isIt = (entry: Entry): boolean =>
    entry.name === savedAs && entry.kind === kind && fits(entry, connection);
  const variable = isAddress(name) ? secretTable[kind].variable : variableOf(name, kind);
  return {
    held: typed.find(isIt),
    inEnvironment: process.env[variable] || undefined,
    kept: secretsFile.read().secrets.find(isIt),
  };
}

/** `savedAs` is the name that a connection had before the edit that is being tried. */
export async function secretsOf(connection: Connection, savedAs = connection.name): Promise<Secrets> {
  const secrets: Secrets = {};
  for (const kind of secretKindsOf(connection)) {
    const { held, inEnvironment, kept } = find(connection, kind, savedAs);
    secrets[kind] = held?.ticket ?? inEnvironment ?? (kept && (await withdraw(kept)));
  }
  return secrets;
}

export function sourcesOf(connection: Connection, savedAs = connection.name): SecretSources {
  const sources: SecretSources = {};
  for (const kind of secretKindsOf(connection)) {
    const { held, inEnvironment, kept } = find(connection, kind, savedAs);
    const source = inEnvironment && !held ? 'environment' : (kept ?? held)?.vault;
    if (source) sources[kind] = source;
  }
  return sources;
}

/** Until the process ends. */
export function holdSecrets(connection: Connection, secrets: Secrets): Entry[] {
  const fresh = secretKindsOf(connection).flatMap((kind) =>
    secrets[kind] ? entryOf(connection, kind, secrets[kind]) : [],
  );
  typed = [...typed.filter(({ name, kind }) => name !== connection.name || !secrets[kind]), ...fresh];
  return fresh;
}

/** Replaces the kept secrets of one connection, and takes those that are left over out of their vault. */
async function rewrite(name: string, change: (own: Entry[]) => Entry[]): Promise<void> {
  const before = secretsFile.read().secrets.filter((entry) => entry.name === name);
  const after = change(before);
  if (before.length + after.length === 0) return;
  await secretsFile.update(({ secrets }) => ({
    secrets: [...secrets.filter((entry) => entry.name !== name), ...after],
  }));
  for (const entry of before) if (!after.some(({ ticket }) => ticket === entry.ticket)) await discard(entry);
}

/** For a connection that has just been saved. Of its other secrets, it keeps those that it can still use. */
export async function keepSecrets(
  connection: Connection,
  secrets: Secrets,
  savedAs = connection.name,
): Promise<void> {
  const carry = (own: Entry[]): Entry[] =>
    own
      .filter((entry) => !secrets[entry.kind] && fits(entry, connection))
      .map((entry) => ({ ...entry, name: connection.name }));
  typed = typed.flatMap((entry) => (entry.name === savedAs ? carry([entry]) : entry));
  const fresh: Entry[] = [];
  for (const entry of holdSecrets(connection, secrets))
    fresh.push({ ...entry, ...(await deposit(entry.ticket)) });
  await rewrite(savedAs, (own) => [...carry(own), ...fresh.filter(({ vault }) => vault !== 'run')]);
}

export async function forgetSecrets(name: string): Promise<void> {
  typed = typed.filter((entry) => entry.name !== name);
  await rewrite(name, () => []);
}

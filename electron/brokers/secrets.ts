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
import { storeSecret, discard, vaultInUse, readSecret } from './vaults/vaults';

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

export const secretsFile = userFile('secrets.json', z.object({ secrets: z.array(entryShape).default([]) }));

/** `storedAs` is the ticket that the file had for it then. With another there, a command has since replaced it. */
let typed: (Entry & { storedAs?: string })[] = [];

function entryOf(connection: Connection, kind: SecretKind, secret: string): Entry {
  const sentTo = secretTable[kind].sentTo?.(connection) ?? [];
  return { name: connection.name, kind, sentTo, vault: 'run', ticket: secret };
}

function appliesTo(entry: Entry, connection: Connection): boolean {
  const { use, sentTo } = secretTable[entry.kind];
  return !!use(connection) && (sentTo?.(connection) ?? []).every((address) => entry.sentTo.includes(address));
}

function find(connection: Connection, kind: SecretKind, savedAs: string) {
  const { name } = connection;
  const isIt = (entry: Entry): boolean =>
    entry.name === savedAs && entry.kind === kind && appliesTo(entry, connection);
  const variable = isAddress(name) ? secretTable[kind].variable : variableOf(name, kind);
  const stored = secretsFile.read().secrets.find(isIt);
  return {
    inMemory: typed.find((entry) => isIt(entry) && entry.storedAs === stored?.ticket),
    inEnvironment: process.env[variable] || undefined,
    stored,
  };
}

/** `savedAs` is the name that a connection had before the edit that is being tried. */
export async function secretsOf(connection: Connection, savedAs = connection.name): Promise<Secrets> {
  const secrets: Secrets = {};
  for (const kind of secretKindsOf(connection)) {
    const { inMemory, inEnvironment, stored } = find(connection, kind, savedAs);
    secrets[kind] = inMemory?.ticket ?? inEnvironment ?? (stored && (await readSecret(stored)));
  }
  return secrets;
}

export function sourcesOf(connection: Connection, savedAs = connection.name): SecretSources {
  const sources: SecretSources = {};
  for (const kind of secretKindsOf(connection)) {
    const { inMemory, inEnvironment, stored } = find(connection, kind, savedAs);
    const source = inEnvironment && !inMemory ? 'environment' : (stored ?? inMemory)?.vault;
    if (source) sources[kind] = source;
  }
  return sources;
}

/** Until the process ends. */
export function cacheSecrets(connection: Connection, secrets: Secrets): Entry[] {
  const fresh = secretKindsOf(connection).flatMap((kind) =>
    secrets[kind] ? entryOf(connection, kind, secrets[kind]) : [],
  );
  typed = [...typed.filter(({ name, kind }) => name !== connection.name || !secrets[kind]), ...fresh];
  return fresh;
}

/** Replaces the stored secrets of one connection, and takes those that are left over out of their vault. */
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
export async function storeSecrets(
  connection: Connection,
  secrets: Secrets,
  savedAs = connection.name,
): Promise<void> {
  const carry = <Each extends Entry>(own: Each[]): Each[] =>
    own
      .filter((entry) => !secrets[entry.kind] && appliesTo(entry, connection))
      .map((entry) => ({ ...entry, name: connection.name }));
  typed = typed.flatMap((entry) => (entry.name === savedAs ? carry([entry]) : entry));
  const fresh = new Map<Entry, Entry>();
  for (const entry of cacheSecrets(connection, secrets)) {
    const stored = { ...entry, ...(await storeSecret(entry.ticket)) };
    if (stored.vault !== 'run') fresh.set(entry, stored);
  }
  await rewrite(savedAs, (own) => [...carry(own), ...fresh.values()]);
  typed = typed.map((entry) => (fresh.has(entry) ? { ...entry, storedAs: fresh.get(entry)?.ticket } : entry));
}

/** Changes whenever one of the connection's stored secrets does. */
export const secretsStampOf = (name: string): string =>
  JSON.stringify(secretsFile.read().secrets.filter((entry) => entry.name === name));

/** Moves what only the app can read to where the command line can too. A secret that cannot be moved stays as it is. */
export async function migrateAppSecrets(): Promise<void> {
  for (const old of secretsFile.read().secrets.filter(({ vault }) => vault === 'safe-storage')) {
    if ((await vaultInUse()) !== 'keyring') return;
    const secret = await readSecret(old);
    const moved = secret === undefined ? undefined : await storeSecret(secret);
    if (moved?.vault !== 'keyring') continue;
    await secretsFile.update(({ secrets }) => ({
      secrets: secrets.map((entry) => (entry.ticket === old.ticket ? { ...entry, ...moved } : entry)),
    }));
    if (!secretsFile.read().secrets.some(({ ticket }) => ticket === moved.ticket)) await discard(moved);
  }
}

export async function forgetSecrets(name: string): Promise<void> {
  typed = typed.filter((entry) => entry.name !== name);
  await rewrite(name, () => []);
}

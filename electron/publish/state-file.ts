import { createHash } from 'node:crypto';
import { existsSync, readdirSync } from 'node:fs';
import { z } from 'zod';
import { addressOf, type Connection } from '../../shared/broker/connection';
import { Failure } from '../../shared/failure';
import { parseJson } from '../../shared/json/parse';
import { asObject, isObject, type JsonObject } from '../../shared/json/value';
import { spellingsOf } from '../../shared/publish/address';
import { readText } from '../files/read';
import { localStatePath, writeLocalState } from '../workspace/local-state';

/** The files that a workspace keeps about one broker, under `.sluice/brokers/`. */

export interface StateLocation {
  /** The workspace's. */
  folder: string;
  /** The name of the broker's folder. */
  brokerFolder: string;
}

const formatVersion = 1;
const maxBytes = 500 * 2 ** 20;

export const bodyShape = z.custom<JsonObject>(isObject);
export const versionsShape = z
  .array(z.object({ body: bodyShape, version: z.number().optional() }))
  .readonly();

function folderNameOf(address: string): string {
  const readable = new URL(address).host.replace(/[^a-z0-9]+/gi, '-').slice(0, 40);
  return `${readable}-${createHash('sha256').update(address).digest('hex').slice(0, 8)}`;
}

/**
 * By address rather than by name, so that the app and `--broker URL` share what they know. Older releases made a folder
 * for each name of this machine, and one that is there stays in use.
 */
export function locationOf(folder: string, connection: Connection): StateLocation {
  const address = addressOf(connection);
  const names = spellingsOf(address).map(folderNameOf);
  const own = folderNameOf(address);
  const existing = [own, ...names].find((name) => existsSync(localStatePath(folder, 'brokers', name)));
  return { folder, brokerFolder: existing ?? names[0] ?? own };
}

const relativePath = ({ brokerFolder }: StateLocation, name: string): string =>
  `brokers/${brokerFolder}/${name}`;

/** One for each broker that the workspace has met. */
export function locationsIn(folder: string): StateLocation[] {
  const path = localStatePath(folder, 'brokers');
  return (existsSync(path) ? readdirSync(path) : []).map((brokerFolder) => ({ folder, brokerFolder }));
}

export const statePath = (location: StateLocation, name: string): string =>
  localStatePath(location.folder, relativePath(location, name));

export function readState<Content>(
  location: StateLocation,
  name: string,
  shape: z.ZodType<Content>,
): Content {
  const path = statePath(location, name);
  const { value } = parseJson(readText(path, path, maxBytes));
  if (Number(asObject(value).formatVersion) > formatVersion)
    throw new Failure(`${path} was written by a newer Sluice. Update Sluice to use it.`);
  const { data, error } = shape.safeParse(value);
  if (error) throw new Failure(`Cannot read ${path}: it is damaged. Delete it to go on without it.`);
  return data;
}

export const writeState = (location: StateLocation, name: string, content: object): Promise<void> =>
  writeLocalState(
    location.folder,
    relativePath(location, name),
    JSON.stringify({ formatVersion, ...content }),
  );

import {
  addEntry,
  isPolicyKind,
  keyOf,
  type BrokerEntry,
  type Item,
  type Kind,
} from '../../../shared/broker/broker-state';
import { collections, legacyTrialPath, trialPath } from '../../../shared/dialects/data-hub/routes';
import { withoutServerFields } from '../../../shared/broker/policy-body';
import { dialectOf, supports, type BrokerInfo } from '../../../shared/dialects';
import { asString, isObject, type Json, type JsonObject } from '../../../shared/json/value';
import type { Broker } from '../broker';
import { errorDetailsOf } from '../broker-error';
import { notUnderstood, type RestCall, type RestSession } from '../rest-session';
import { clientsOver } from './clients';
import { listAll } from './pages';
import { readVocabulary } from './vocabulary';

function entryOf(kind: Kind, json: Json | undefined): BrokerEntry {
  if (!isObject(json) || typeof json.id !== 'string') throw notUnderstood('what was asked for');
  if (isPolicyKind(kind)) return { body: withoutServerFields(json) };
  const { version, createdAt, ...body } = json;
  // 4.15 has no versions.
  return { body, version: Number(version ?? 1) };
}

/** HiveMQ Enterprise, old and new, and HiveMQ Edge. */
export function dataHubClient(session: RestSession, info: BrokerInfo): Broker {
  const isEdge = info.product === 'edge';
  const isLegacy = info.product === 'legacy';
  const pathOf = (kind: Kind): string => (isLegacy && collections[kind].legacyPath) || collections[kind].path;
  const pathOfItem = ({ kind, id }: Item): string => `${pathOf(kind)}/${encodeURIComponent(id)}`;
  /** Edge's ETags, as last read. A write that carries one fails if someone else came between. */
  const tags = new Map<string, string | undefined>();

  async function readLatest(item: Item): Promise<BrokerEntry[]> {
    const { status, json, headers } = await session({ method: 'GET', path: pathOfItem(item), allow: [404] });
    tags.set(keyOf(item), isEdge && status !== 404 ? headers.etag : undefined);
    return status === 404 ? [] : [entryOf(item.kind, json)];
  }

  /** Undefined where there is no such list: 4.15 has none of schemas, and scripts came with 4.23. */
  async function listKind(kind: Kind, id?: string): Promise<JsonObject[] | undefined> {
    const filter = id === undefined ? {} : { [collections[kind].idFilter]: id };
    try {
      return await listAll(session, pathOf(kind), filter);
    } catch (error) {
      const mayLack = kind === 'script' || (isLegacy && kind === 'schema');
      if (mayLack && [404, 405].includes(errorDetailsOf(error).status ?? 0)) return undefined;
      throw error;
    }
  }

  async function read(item: Item): Promise<BrokerEntry[]> {
    if (isPolicyKind(item.kind)) return readLatest(item);
    // Only the list has the older versions, and only the item has an ETag.
    if (isEdge && (await readLatest(item)).length === 0) return [];
    const listed = await listKind(item.kind, item.id);
    if (!listed) return readLatest(item);
    const found = new Map<string, BrokerEntry[]>();
    for (const json of listed) if (json.id === item.id) addEntry(found, item, entryOf(item.kind, json));
    return found.get(keyOf(item)) ?? [];
  }

  async function write(item: Item, call: RestCall): Promise<Json | undefined> {
    const tag = tags.get(keyOf(item));
    tags.delete(keyOf(item));
    const { json, headers } = await session({ ...call, headers: tag ? { 'if-match': tag } : {} });
    if (isEdge && call.method !== 'DELETE') tags.set(keyOf(item), headers.etag);
    return json;
  }

  return {
    info,
    read,
    clients: clientsOver(session, isEdge),
    async list(expected = []) {
      const brokerState = new Map<string, BrokerEntry[]>();
      const unlisted: Kind[] = [];
      for (const kind of dialectOf(info).kinds) {
        const listed = await listKind(kind);
        for (const json of listed ?? [])
          addEntry(brokerState, { kind, id: asString(json.id) }, entryOf(kind, json));
        if (!listed) unlisted.push(kind);
      }
      for (const item of unlisted.length > 0 ? await expected : []) {
        if (!unlisted.includes(item.kind) || brokerState.has(keyOf(item))) continue;
        for (const entry of await readLatest(item)) addEntry(brokerState, item, entry);
      }
      return brokerState;
    },
    create: async (item, body) =>
      entryOf(item.kind, await write(item, { method: 'POST', path: pathOf(item.kind), body })),
    update: async (item, body) =>
      entryOf(item.kind, await write(item, { method: 'PUT', path: pathOfItem(item), body })),
    remove: async (item) => void (await write(item, { method: 'DELETE', path: pathOfItem(item) })),
    vocabulary: isEdge ? () => readVocabulary(session) : undefined,
    startTrial: supports(info, 'trial')
      ? async () => void (await session({ method: 'POST', path: isLegacy ? legacyTrialPath : trialPath }))
      : undefined,
    close: () => Promise.resolve(),
  };
}

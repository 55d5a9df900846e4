import type { Kind } from '../../../shared/broker/broker-state';
import { collections, pageSizes } from '../../../shared/dialects/data-hub/routes';
import { asString, type JsonObject } from '../../../shared/json/value';
import { compareFilters, filtersOverlap, topicFault } from '../../../shared/mqtt/topic';
import { readClientRegex } from '../../../shared/policy/client-regex';
import { usesOf } from '../../../shared/policy/references';
import { listOf } from '../../../shared/text/wording';
import { guarded } from '../../workers/watchdog';
import type { Entry, Hub } from './hub';
import { pageOf } from './paging';
import { badParameter } from './refusal';

/** The filters, paging and `fields` of the lists. */

const policyFields = ['id', 'createdAt', 'lastUpdatedAt', 'matching'];
const selectable: Record<Kind, string[]> = {
  schema: ['id', 'type', 'schemaDefinition', 'createdAt'],
  script: ['id', 'version', 'description', 'runtime', 'functionType', 'createdAt'],
  'data-policy': [...policyFields, 'validation', 'onSuccess', 'onFailure'],
  'behavior-policy': [...policyFields, 'deserialization', 'behavior', 'onTransitions'],
};

type Filter = (entry: Entry, values: string[]) => boolean;

function matchesAny(pattern: string, clientIds: string[]): boolean {
  const { regex } = readClientRegex(pattern);
  return guarded(() => clientIds.some((id) => regex?.test(id)));
}

const filters: Record<Kind, Record<string, Filter>> = {
  schema: { types: ({ body }, types) => types.includes(asString(body.type)) },
  script: { functionTypes: ({ body }, types) => types.includes(asString(body.functionType)) },
  'data-policy': {
    schemaIds: ({ policy }, ids) =>
      !!policy && usesOf(policy).some((use) => use.kind === 'schema' && ids.includes(use.id)),
  },
  'behavior-policy': {
    clientIds: ({ policy }, ids) => policy?.kind === 'behavior' && matchesAny(policy.clientIdRegex, ids),
  },
};

const valuesOf = (query: URLSearchParams, name: string): string[] | undefined =>
  query.get(name)
    ? query.getAll(name).flatMap((text) => text.split(',').map((value) => value.trim()))
    : undefined;

/** Gives the function that cuts a body down to the `fields` asked for. */
export function fieldPicker(kind: Kind, query: URLSearchParams): (entry: Entry) => JsonObject {
  const fields = valuesOf(query, 'fields');
  if (!fields) return ({ body }) => body;
  if (fields.some((field) => !selectable[kind].includes(field)))
    throw badParameter('fields', `it may only name ${listOf(selectable[kind])}`);
  return ({ body }) => Object.fromEntries(fields.map((field) => [field, body[field]]));
}

function inRunOrder(entries: Entry[], topic: string): Entry[] {
  const fault = topicFault(topic);
  if (fault) throw badParameter('topic', fault);
  const filterOf = ({ policy }: Entry): string => (policy?.kind === 'data' ? policy.topicFilter : '');
  return entries
    .filter((entry) => filtersOverlap(filterOf(entry), topic))
    .sort((a, b) => compareFilters(filterOf(a), filterOf(b)));
}

export function listPage(hub: Hub, kind: Kind, url: URL): JsonObject {
  const query = url.searchParams;
  const pick = fieldPicker(kind, query);
  let entries = hub.list(kind, valuesOf(query, collections[kind].idFilter));
  for (const [name, keeps] of Object.entries(filters[kind])) {
    const values = valuesOf(query, name);
    if (values) entries = entries.filter((entry) => keeps(entry, values));
  }
  const topic = kind === 'data-policy' ? query.get('topic') : null;
  if (topic !== null) return { items: inRunOrder(entries, topic).map(pick) };
  return pageOf(entries, url, pageSizes, pick);
}

import type { EventJson } from '../engine/event';
import { Failure } from '../failure';
import { asObject, asString, isObject, type Json } from '../json/value';
import { freeId, toId } from '../policy/id';
import { showLongNumbers } from '../schema/json-schema/long-numbers';
import type { SourceContent } from '../schema/source';
import { listOf, quote } from '../text/wording';
import { topicsOf, type Topics } from './address';
import { isVersion2, operationsByChannel, readChannel, withTraits, type Channel } from './channels';
import { schemaOfPayload } from './payload';
import {
  child,
  rawChild,
  rawChildren,
  referenceIn,
  resolved,
  type DocumentFile,
  type Node,
} from './references';

/** What an AsyncAPI document says about MQTT traffic, before it meets a workspace. */
export interface Contract {
  /** Its `id` or title, by which a later version is known. */
  api: string;
  /** By name. */
  schemas: Map<string, SourceContent>;
  routes: Route[];
  /** Clauses: what was skipped or widened. */
  notes: string[];
  /** Parameters that `multiLevel` might name. */
  maySpan: string[];
  hasPathname: boolean;
}

/** One topic filter, whose payloads must fit one of the schemas. */
export interface Route {
  name: string;
  filter: string;
  schemas: string[];
  examples: { label: string; schema: string; event: EventJson }[];
}

export interface ContractOptions {
  /** False leaves the servers' `pathname` out of the filters. */
  pathname?: boolean;
  multiLevel?: string[];
  messageType?: string;
  allowUnknown?: boolean;
}

/** Runs `read`, and gives what it throws as a clause. */
function orWhyNot<T>(read: () => T): T | { whyNot: string } {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    return { whyNot: error.message };
  }
}

/** An example is `{payload}` or, in some documents, the payload alone. */
function examplesOf(message: Node, document: Node): Json[] {
  return rawChildren(withTraits(message, document, 'examples')).flatMap((raw) => {
    const example = resolved(raw);
    const keys = Object.keys(asObject(example.value));
    const isWrapped =
      keys.includes('payload') ||
      (keys.length > 0 && keys.every((key) => /^(headers|name|summary)$/.test(key)));
    const { value } = isWrapped ? child(example, 'payload') : example;
    return value === undefined ? [] : [value];
  });
}

export function readContract(file: DocumentFile, options: ContractOptions): Contract {
  const document: Node = { value: file.value, file, name: '' };
  const version = JSON.stringify(child(document, 'asyncapi').value);
  if (!/^"?[23](\.|$)/.test(version))
    throw new Failure(`It is AsyncAPI ${version}, and Sluice reads versions 2 and 3.`);
  const api =
    asString(child(document, 'id').value) || asString(child(document, 'info', 'title').value) || file.name;
  const notes = new Set<string>();
  const [schemas, routes] = [new Map<string, SourceContent>(), new Map<string, Route>()];
  const namesByPayload = new Map<Json | undefined, Map<string, string>>();
  const [unchecked, maySpan, prefixes] = [new Set<string>(), new Set<string>(), new Set<string>()];

  /** Gives the schema's name. Throws a Failure whose message is a clause. */
  function addSchema(raw: Node, fallbackName: string): string {
    const message = resolved(raw);
    const text = (key: string): string => asString(withTraits(message, document, key).value);
    const payload = child(message, 'payload');
    const isMultiFormat =
      !isVersion2(document) &&
      isObject(payload.value) &&
      'schema' in payload.value &&
      !('type' in payload.value);
    const schema = isMultiFormat ? rawChild(payload, 'schema') : rawChild(message, 'payload');
    if (schema.value === undefined || schema.value === null)
      throw new Failure('it has no payload, and so allows anything');
    const schemaFormat = isMultiFormat
      ? asString(child(payload, 'schemaFormat').value)
      : text('schemaFormat');
    const contentType = text('contentType') || asString(child(document, 'defaultContentType').value);
    const isKeyed = referenceIn(raw.value) !== undefined || !isVersion2(document);
    const ownName = (isKeyed && message.name) || text('messageId') || text('name') || fallbackName;
    const typeNames = [text('x-message-type'), text('name'), ownName, options.messageType ?? ''];

    const target = resolved(schema);
    const known = namesByPayload.get(target.value) ?? new Map<string, string>();
    const variant = [schemaFormat, contentType, typeof target.value === 'string' && typeNames].join();
    const knownName = known.get(variant);
    if (knownName !== undefined) return knownName;
    const name = freeId(
      toId(referenceIn(schema.value) === undefined ? ownName : target.name, 'message'),
      (each) => schemas.has(each),
    );
    const allowsUnknownFields =
      options.allowUnknown ?? child(message, 'x-allow-unknown-fields').value === true;
    const widen = (clause: string): unknown => notes.add(`in the schema ${name}, ${clause}`);
    schemas.set(
      name,
      schemaOfPayload({ schema, schemaFormat, contentType, typeNames, allowsUnknownFields }, widen),
    );
    namesByPayload.set(target.value, known.set(variant, name));
    return name;
  }

  function addRoute(
    name: string,
    channel: Channel,
    topics: Topics,
    messages: [Node, schema: string][],
  ): void {
    const { filter, example: topic } = topics;
    const route = routes.get(filter) ?? { name, filter, schemas: [], examples: [] };
    routes.set(filter, route);
    for (const level of topics.widened)
      notes.add(`the level ${quote(level)} becomes + in ${filter}, which matches more`);
    if (topics.maySpan) maySpan.add(topics.maySpan);
    const settings = {
      ...(channel.qos === 1 || channel.qos === 2 ? { qos: channel.qos } : {}),
      ...(channel.retain === true && { retain: true }),
    };
    for (const [raw, schema] of messages) {
      if (!route.schemas.includes(schema)) route.schemas.push(schema);
      const examples = orWhyNot(() => examplesOf(resolved(raw), document));
      if ('whyNot' in examples) notes.add(`the examples of ${schema} are skipped: ${examples.whyNot}`);
      else
        for (const [at, value] of examples.entries()) {
          const payload = showLongNumbers(JSON.stringify(value));
          if (route.examples.every(({ event }) => event.payload !== payload))
            route.examples.push({
              label: `example ${at + 1} of ${resolved(raw).name}`,
              schema,
              event: { topic, payload, ...settings },
            });
        }
    }
  }

  function addChannel(raw: Node, channel: Channel): void {
    if (channel.prefixes.length === 0) throw new Failure('none of its servers speaks MQTT');
    if (channel.address === undefined) throw new Failure('its address is not known');
    const name = toId(isVersion2(document) ? raw.name.replace(/\{[^}]*\}/g, '') : raw.name, 'channel');
    for (const prefix of channel.prefixes) if (prefix) prefixes.add(prefix);
    const all = (options.pathname === false ? [''] : channel.prefixes).map((prefix) =>
      topicsOf(channel, prefix, options.multiLevel ?? []),
    );
    const reasons = channel.messages.length === 0 ? ['it has no message'] : [];
    const messages = channel.messages.flatMap((message): [Node, string][] => {
      const schema = orWhyNot(() => addSchema(message, name));
      if (typeof schema !== 'string')
        reasons.push(
          `in its message ${quote(referenceIn(message.value)?.replace(/.*\//, '') ?? message.name)}, ${schema.whyNot}`,
        );
      else if (schemas.get(schema)?.settings.format === 'avro')
        reasons.push(`${schema} is Avro, which only MAPS validates`);
      else return [[message, schema]];
      return [];
    });
    // A policy that knew only some of a topic's messages would call the others invalid.
    if (reasons.length > 0) notes.add(`the channel ${quote(raw.name)} gets no policy: ${reasons.join('; ')}`);
    for (const topics of all) {
      if (reasons.length === 0) addRoute(name, channel, topics, messages);
      else if (channel.messages.length > 0) unchecked.add(topics.filter);
    }
  }

  const operations = operationsByChannel(document);
  for (const raw of rawChildren(child(document, 'channels'))) {
    const skipped = orWhyNot(() => addChannel(raw, readChannel(raw, document, operations)));
    if (skipped) notes.add(`the channel ${quote(raw.name)} is skipped: ${skipped.whyNot}`);
  }
  if (rawChildren(child(document, 'channels')).length === 0) notes.add('it has no channels');
  for (const filter of unchecked)
    if (routes.delete(filter)) notes.add(`${filter} gets no policy, since another channel on it has none`);
  const lead = [
    prefixes.size > 0 &&
      options.pathname !== false &&
      `the server's pathname ${listOf([...prefixes].map(quote))} is put in front of each topic; --no-pathname leaves it out`,
    ...[...maySpan].map(
      (name) => `{${name}} is taken as one level; if it may be several, add --multi-level ${name}`,
    ),
  ].filter((note) => note !== false);
  return {
    api,
    schemas,
    routes: [...routes.values()],
    notes: [...lead, ...notes],
    maySpan: [...maySpan],
    hasPathname: prefixes.size > 0,
  };
}

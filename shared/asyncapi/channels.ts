import { asObject, asString, isObject, type Json } from '../json/value';
import { child, rawChild, rawChildren, resolved, type Node } from './references';

/** Channels and messages, read alike from versions 2 and 3. Direction does not matter to a broker, so both count. */

export interface Channel {
  /** Undefined where it is known only at run time. */
  address: string | undefined;
  /** The true filter, where an export could not write it as an address. */
  topicFilter: string | undefined;
  /** By name: its description, and a value that it may have. */
  parameters: Map<string, { description: string; example: string | undefined }>;
  /** The `pathname` of each of its MQTT servers, or '' for none. Empty if all its servers speak something else. */
  prefixes: string[];
  /** Not yet resolved. */
  messages: Node[];
  qos: Json | undefined;
  retain: Json | undefined;
}

export const isVersion2 = (document: Node): boolean =>
  /^"?2/.test(JSON.stringify(child(document, 'asyncapi').value));

/** In version 2 a trait overrides its owner, and in version 3 the owner wins. Among traits, the last does. */
export function withTraits(owner: Node, document: Node, ...path: string[]): Node {
  const traits = rawChildren(child(owner, 'traits')).map(resolved).reverse();
  const found = (isVersion2(document) ? [...traits, owner] : [owner, ...traits]).map((each) =>
    child(each, ...path),
  );
  return found.find(({ value }) => value !== undefined) ?? child(owner, ...path);
}

function parameterOf(raw: Node): [string, { description: string; example: string | undefined }] {
  const parameter = resolved(raw);
  const {
    examples,
    default: preset,
    enum: choices,
  } = { ...asObject(parameter.value), ...asObject(child(parameter, 'schema').value) };
  const example = [examples, preset, choices]
    .flat()
    .find(
      (each): each is number | string =>
        typeof each === 'number' || (typeof each === 'string' && each !== ''),
    );
  return [
    raw.name,
    { description: asString(asObject(parameter.value).description), example: example?.toString() },
  ];
}

function serversOf(channel: Node, document: Node): Node[] {
  const all = child(document, 'servers');
  const own = rawChildren(child(channel, 'servers'));
  return (own.length > 0 ? own : rawChildren(all)).map((each) =>
    typeof each.value === 'string' ? child(all, each.value) : resolved(each),
  );
}

/** The operations of version 3, by their channels' values. */
export function operationsByChannel(document: Node): Map<Json | undefined, Node[]> {
  const operations = new Map<Json | undefined, Node[]>();
  for (const raw of rawChildren(child(document, 'operations'))) {
    try {
      const operation = resolved(raw);
      const { value } = child(operation, 'channel');
      operations.set(value, [...(operations.get(value) ?? []), operation]);
    } catch {
      // It would only have given the QoS of a test.
    }
  }
  return operations;
}

function alternativesOf(raw: Node): Node[] {
  if (raw.value === undefined) return [];
  const isChoice = isObject(raw.value) && 'oneOf' in raw.value;
  return isChoice ? rawChildren(child(raw, 'oneOf')).flatMap(alternativesOf) : [raw];
}

/** Throws a Failure whose message is a clause. */
export function readChannel(raw: Node, document: Node, byChannel: Map<Json | undefined, Node[]>): Channel {
  const channel = resolved(raw);
  const isOld = isVersion2(document);
  const operations = isOld
    ? ['publish', 'subscribe'].map((key) => child(channel, key))
    : (byChannel.get(channel.value) ?? []);
  const binding = (name: string): Json | undefined =>
    operations
      .map((each) => withTraits(each, document, 'bindings', 'mqtt', name).value)
      .find((value) => value !== undefined);
  const servers = serversOf(channel, document);
  const mqtt = servers.filter((server) => /mqtt/i.test(asString(child(server, 'protocol').value)));
  const prefixes = mqtt.map((server) => asString(child(server, 'pathname').value).replace(/^\/+|\/+$/g, ''));
  const variables = mqtt.flatMap((server) => rawChildren(child(server, 'variables')));
  return {
    address: isOld ? raw.name : asString(child(channel, 'address').value) || undefined,
    topicFilter: asString(child(channel, 'x-topic-filter').value) || undefined,
    parameters: new Map([...variables, ...rawChildren(child(channel, 'parameters'))].map(parameterOf)),
    prefixes: servers.length === 0 ? [''] : [...new Set(prefixes)],
    messages: isOld
      ? operations.flatMap((operation) => alternativesOf(rawChild(operation, 'message')))
      : rawChildren(child(channel, 'messages')),
    qos: binding('qos'),
    retain: binding('retain'),
  };
}

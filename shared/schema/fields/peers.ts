import { toPointer, type JsonPath } from '../../json/pointer';
import { asArray, asObject, isObject } from '../../json/value';
import { forEachSubschema } from '../json-schema/subschemas';
import { schemaAt, type SchemaDocument } from './document';

/** Finds every place that speaks of one property of one object, however the schema is put together. */

export interface Mention {
  /** The schema that has it, and the keyword there. */
  schema: JsonPath;
  keyword: string;
  path: JsonPath;
  /** The name is the key of the member at `path`, not its value. */
  isKey: boolean;
}

const dependencyKeywords = ['dependencies', 'dependentRequired', 'dependentSchemas'];

function mentionsIn(document: SchemaDocument, schema: JsonPath, name: string): Mention[] {
  const own = schemaAt(document, schema);
  const found: Mention[] = [];
  const asKey = (holder: unknown, keyword: string, ...rest: JsonPath): unknown =>
    Object.hasOwn(asObject(holder), name) &&
    found.push({ schema, keyword, path: [...schema, keyword, ...rest, name], isKey: true });
  const asItem = (list: unknown[], keyword: string, ...rest: JsonPath): void =>
    list.forEach(
      (each, index) =>
        each === name &&
        found.push({ schema, keyword, path: [...schema, keyword, ...rest, index], isKey: false }),
    );
  asItem(asArray(own.required), 'required');
  for (const keyword of ['properties', 'const', 'default', ...dependencyKeywords])
    asKey(own[keyword], keyword);
  for (const keyword of ['enum', 'examples'])
    asArray(own[keyword]).forEach((value, index) => asKey(value, keyword, index));
  for (const keyword of dependencyKeywords)
    for (const [key, list] of Object.entries(asObject(own[keyword]))) asItem(asArray(list), keyword, key);
  return found;
}

/** From a schema to another that judges the same value. Those of one `choice` are alternatives. */
interface Link {
  from: JsonPath;
  to: JsonPath;
  choice?: string;
}

function linksOf(document: SchemaDocument): Record<'down' | 'up', Map<string, Link[]>> {
  const links = { down: new Map<string, Link[]>(), up: new Map<string, Link[]>() };
  function add(link: Link): void {
    for (const [map, pointer] of [
      [links.down, toPointer(link.from)],
      [links.up, toPointer(link.to)],
    ] as const)
      if (!map.get(pointer)?.push(link)) map.set(pointer, [link]);
  }
  for (const { from, target } of document.references.values()) add({ from, to: target });
  forEachSubschema(document.value, (schema, from) => {
    for (const key of ['not', 'if', 'then', 'else'])
      if (isObject(schema[key])) add({ from, to: [...from, key] });
    for (const key of ['allOf', 'anyOf', 'oneOf'])
      for (const index of asArray(schema[key]).keys())
        add({ from, to: [...from, key, index], choice: key === 'allOf' ? undefined : key });
    for (const key of dependencyKeywords)
      for (const [name, inner] of Object.entries(asObject(schema[key])))
        if (isObject(inner)) add({ from, to: [...from, key, name] });
  });
  return links;
}

type Peers = Map<string, JsonPath>;

/** Gives the schemas that can judge a value along with a given one. */
function peerFinder(document: SchemaDocument): (path: JsonPath) => Peers {
  const { down, up } = linksOf(document);
  const known = new Map<string, Peers>();
  return function peersOf(start: JsonPath): Peers {
    const earlier = known.get(toPointer(start));
    if (earlier) return earlier;
    const peers: Peers = new Map();
    known.set(toPointer(start), peers);
    const [descended, climbed] = [new Set<string>(), new Set<string>()];
    function descend(path: JsonPath, skipped?: string): void {
      const pointer = toPointer(path);
      peers.set(pointer, path);
      if (descended.has(`${skipped}${pointer}`)) return;
      descended.add(`${skipped}${pointer}`);
      for (const { to, choice } of down.get(pointer) ?? []) if (!choice || choice !== skipped) descend(to);
    }
    function climb(path: JsonPath, skipped?: string): void {
      descend(path, skipped);
      if (climbed.has(toPointer(path))) return;
      climbed.add(toPointer(path));
      for (const { from, choice } of up.get(toPointer(path)) ?? []) climb(from, choice);
      // The object or array around the value may have several schemas, each with its own for this value.
      const step = path.at(-2) === 'properties' ? path.slice(-2) : path.at(-1) === 'items' ? ['items'] : [];
      if (step.length === 0) return;
      for (const around of [...peersOf(path.slice(0, -step.length)).values()])
        if (Object.keys(schemaAt(document, [...around, ...step])).length > 0) descend([...around, ...step]);
    }
    climb(start);
    return peers;
  };
}

/**
 * `named` is where the property that `owner` declares is spoken of. `rivals` is where `other` is, by schemas that
 * judge the same objects.
 */
export function mentionsOf(
  document: SchemaDocument,
  owner: JsonPath,
  name: string,
  other?: string,
): { named: Mention[]; rivals: Mention[]; peers: JsonPath[] } {
  const peersOf = peerFinder(document);
  const seen: Peers = new Map();
  const [named, rivals]: [Mention[], Mention[]] = [[], []];
  const queue = [owner];
  for (const schema of queue)
    for (const [pointer, peer] of peersOf(schema)) {
      if (seen.has(pointer)) continue;
      seen.set(pointer, peer);
      const found = mentionsIn(document, peer, name);
      named.push(...found);
      if (found.length > 0) queue.push(peer);
      if (other !== undefined) rivals.push(...mentionsIn(document, peer, other));
    }
  return { named, rivals, peers: [...seen.values()] };
}

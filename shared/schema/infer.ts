import { parseJson, type SyntaxFault } from '../json/parse';
import type { Json, JsonObject } from '../json/value';
import { defaultDraft, draftUris } from './json-schema/drafts';
import { replaceNumbers } from './json-schema/long-numbers';

/** Makes a JSON Schema that accepts every sample. It keeps only what it has learnt, so samples can stream through. */

/** What has been seen at one place in the samples. */
interface Seen {
  count: number;
  types: Set<string>;
  /** The formats that every string so far has. */
  formats?: string[];
  objects: number;
  properties: Map<string, Seen>;
  /** For properties past the limit, as in an object keyed by serial numbers. */
  others?: Seen;
  items?: Seen;
}

/** Below this depth anything is allowed, since a schema is twice as deep as its samples. */
const maxDepth = 32;
const maxProperties = 1000;

const isDate = (text: string): boolean =>
  /^\d{4}-\d\d-\d\d$/.test(text) && new Date(text).toJSON()?.startsWith(text);

const formatTests: Record<string, (text: string) => boolean> = {
  'date-time': (text) =>
    /^.{10}T([01]\d|2[0-3])(:[0-5]\d){2}(\.\d{1,9})?(Z|[+-](0\d|1[0-4]):[0-5]\d)$/.test(text) &&
    isDate(text.slice(0, 10)),
  date: isDate,
  uuid: (text) => /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.test(text),
};

const nothingSeen = (): Seen => ({ count: 0, types: new Set(), objects: 0, properties: new Map() });

function typeOf(value: Json): string {
  if (typeof value === 'number') return Number.isInteger(value) ? 'integer' : 'number';
  return value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value;
}

function learn(seen: Seen, value: Json, depth: number): void {
  seen.count++;
  seen.types.add(typeOf(value));
  if (typeof value === 'string')
    seen.formats = (seen.formats ?? Object.keys(formatTests)).filter((name) => formatTests[name]?.(value));
  if (typeof value !== 'object' || value === null || depth >= maxDepth) return;
  if (Array.isArray(value))
    return value.forEach((item) => learn((seen.items ??= nothingSeen()), item, depth + 1));
  seen.objects++;
  for (const [name, inner = null] of Object.entries(value)) {
    if (!seen.properties.has(name) && seen.properties.size < maxProperties)
      seen.properties.set(name, nothingSeen());
    learn(seen.properties.get(name) ?? (seen.others ??= nothingSeen()), inner, depth + 1);
  }
}

function schemaOf({ types, formats: [format] = [], objects, properties, others, items }: Seen): JsonObject {
  const names = [...types]
    .filter((type) => type !== 'integer' || !types.has('number'))
    .sort((a, b) => Number(a === 'null') - Number(b === 'null'));
  const required = [...properties].flatMap(([name, { count }]) => (count === objects ? name : []));
  return {
    type: names.length === 1 ? names[0] : names,
    ...(format && { format }),
    ...(objects > 0 && {
      properties: Object.fromEntries([...properties].map(([name, seen]) => [name, schemaOf(seen)])),
    }),
    ...(required.length > 0 && { required }),
    ...(others && { additionalProperties: schemaOf(others) }),
    ...(items && { items: schemaOf(items) }),
  };
}

export interface Inference {
  /** Returns the fault if the text is not JSON. */
  add(text: string): SyntaxFault | undefined;
  count(): number;
  schema(): JsonObject;
}

export function createInference(): Inference {
  const root = nothingSeen();
  return {
    add(text) {
      const { fault } = parseJson(text);
      if (fault) return fault;
      // A sensor that sends 21.0 will send 21.5 next, but JSON.parse makes it an integer.
      const value = JSON.parse(replaceNumbers(text, (token) => (/[.e]/i.test(token) ? '0.5' : '0'))) as Json;
      learn(root, value, 0);
      return undefined;
    },
    count: () => root.count,
    schema: () => ({ $schema: draftUris[defaultDraft], ...schemaOf(root) }),
  };
}

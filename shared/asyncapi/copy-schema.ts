import { Failure } from '../failure';
import { asObject, isObject, type Json, type JsonObject } from '../json/value';
import { freeId } from '../policy/id';
import { follow, referenceIn, resolved, type Node } from './references';

/** Copies a schema out of its document, with all that it refers to, so that it stands alone and cycles survive. */

export interface CopyOptions {
  /** The pointer at which the copy will stand. */
  at: string;
  /** Whether keywords beside a `$ref` count, as they do from draft 2019-09. */
  keepsSiblings: boolean;
  /** Applied to each subschema, once its own subschemas are copied. */
  convert(schema: JsonObject): JsonObject;
  /** Hears of a reference that cannot be followed. Anything is then allowed in its place. */
  widen(clause: string): void;
}

const holdsOne = /^(not|if|then|else|contains|propertyNames|(additional|unevaluated)(Items|Properties))$/;
const holdsList = /^((all|any|one)Of|prefixItems)$/;
const holdsNamed = /^(properties|patternProperties|dependentSchemas|dependencies)$/;
/** What these hold is copied when something refers to it. Addresses would change the base of the new pointers. */
const leftOut = /^(\$(id|schema|anchor|defs|vocabulary)|id|definitions|x-parser-.*)$/;
const holdsValues = /^(const|enum)$/;

export function copySchema(start: Node, options: CopyOptions): JsonObject {
  const root =
    options.keepsSiblings && Object.keys(asObject(start.value)).length > 1 ? start : resolved(start);
  const names = new Map<Json | undefined, string>();
  const taken = new Set<string>();
  const waiting: [name: string, Node][] = [];

  function pointerTo(node: Node, reference: string): string | undefined {
    let target: Node;
    try {
      target = follow(node, reference, root);
      // Throws at references that only lead to each other.
      if (referenceIn(target.value) !== undefined && target.file.value !== root.value) resolved(target);
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      return void options.widen(error.message);
    }
    if (target.value === root.value) return options.at;
    let name = names.get(target.value);
    if (name === undefined) {
      name = freeId(target.name.replace(/[^\w.-]+/g, '_') || 'schema', (each) => taken.has(each));
      taken.add(name);
      names.set(target.value, name);
      waiting.push([name, target]);
    }
    return `${options.at}/definitions/${name}`;
  }

  function copy(node: Node): Json {
    const { value } = node;
    if (!isObject(value)) return typeof value === 'boolean' ? value : {};
    const inner = (each: Json | undefined): Json => copy({ ...node, value: each });
    const reference = referenceIn(value);
    const $ref = reference === undefined ? undefined : pointerTo(node, reference);
    if (reference !== undefined && !options.keepsSiblings) return $ref === undefined ? {} : { $ref };
    const members = Object.entries(value).flatMap(([keyword, held]): [string, Json | undefined][] => {
      if (keyword === '$ref') return $ref === undefined ? [] : [[keyword, $ref]];
      if (leftOut.test(keyword)) return [];
      if (Array.isArray(held) && (holdsList.test(keyword) || keyword === 'items'))
        return [[keyword, held.map(inner)]];
      if (holdsOne.test(keyword) || keyword === 'items') return [[keyword, inner(held)]];
      if (holdsNamed.test(keyword) && isObject(held)) {
        const named =
          referenceIn(held) === undefined ? { ...node, value: held } : resolved({ ...node, value: held });
        const copied = Object.entries(asObject(named.value)).map(([key, each]) => [
          key,
          Array.isArray(each) && keyword === 'dependencies' ? each : copy({ ...named, value: each }),
        ]);
        return [[keyword, Object.fromEntries(copied) as JsonObject]];
      }
      // People also put references where only text belongs, as in a description.
      return !holdsValues.test(keyword) && JSON.stringify(held).includes('"$ref":') ? [] : [[keyword, held]];
    });
    return options.convert(Object.fromEntries(members));
  }

  const copied = copy(root);
  const definitions: [string, Json][] = [];
  for (const [name, node] of waiting) definitions.push([name, copy(node)]);
  const body = isObject(copied) ? copied : copied === false ? { not: {} } : {};
  return definitions.length > 0 ? { ...body, definitions: Object.fromEntries(definitions) } : body;
}

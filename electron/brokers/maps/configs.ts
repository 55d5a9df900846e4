import { findNodeAtLocation, parseTree } from 'jsonc-parser';
import { keyOf, type BrokerEntry, type BrokerState } from '../../../shared/broker/broker-state';
import { fromMapsConfig } from '../../../shared/dialects/maps/bodies';
import { Failure } from '../../../shared/failure';
import { parseJson } from '../../../shared/json/parse';
import { valueAt } from '../../../shared/json/pointer';
import { asString } from '../../../shared/json/value';
import type { RestAnswer } from '../rest-session';

/** Reads the SchemaConfigs that MAPS gives out, over REST or MQTT. */

/** Every server has these five. They are nobody's drafts. */
const builtInId = /^10000000-0000-1000-a000-10000000000\d$/;

/** Where the shapes, and the lists of the releases, have it. */
const idPaths = [['labels', 'uniqueId'], ['uniqueId'], ['uuid'], ['schema', 'uuid']];

export const isBuiltIn = (id: string): boolean => builtInId.test(id);

/** Empty for what is not a config. One that cannot be read has an id all the same, and is not taken for absent. */
export function idOfConfig(config: string): string {
  try {
    return fromMapsConfig(config).id;
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    const { value } = parseJson(config);
    return asString(idPaths.map((path) => valueAt(value, path)).find((id) => typeof id === 'string'));
  }
}

export const entriesOf = (config?: string): BrokerEntry[] =>
  config === undefined ? [] : [{ body: { config } }];

export const stateOf = (configs: Map<string, string>): BrokerState =>
  new Map([...configs].map(([id, config]) => [keyOf({ kind: 'schema', id }), entriesOf(config)]));

/**
 * Releases answer with one config or a list, bare or under `data`, as objects or as text. The configs are cut
 * from the answer's text, so that long numbers keep their digits.
 */
export function configsIn({ status, json, text }: RestAnswer): string[] {
  const root = status === 200 && json !== undefined ? parseTree(text) : undefined;
  const content = root && (findNodeAtLocation(root, ['data']) ?? root);
  if (!content) return [];
  return (content.type === 'array' ? (content.children ?? []) : [content]).map((node) =>
    node.type === 'string' ? String(node.value) : text.slice(node.offset, node.offset + node.length),
  );
}

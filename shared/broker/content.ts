import { contentOf, type SchemaBody, type ScriptBody } from '../dialects/data-hub/bodies';
import { cleanUtf8 } from '../dialects/definition';
import { contentOfConfig } from '../dialects/maps/bodies';
import { formatJson } from '../json/format';
import { asObject, asString, sameJson, toJsonText, type Json, type JsonObject } from '../json/value';
import { fromBase64 } from '../text/bytes';
import { isPolicyKind, type BrokerEntry, type Kind } from './broker-state';
import { canonicalPolicy } from './policy-body';
import { isMaps, type BrokerInfo } from './product';

/** Compares and shows the bodies that brokers hold. A MAPS body is `{ config }`, with the config as JSON text. */

function essenceOf(info: BrokerInfo, kind: Kind, body: JsonObject): Json | undefined {
  if (isPolicyKind(kind)) return canonicalPolicy(body);
  if (!isMaps(info)) return contentOf(body as SchemaBody | ScriptBody);
  try {
    return contentOfConfig(asString(body.config));
  } catch {
    return body.config;
  }
}

/** Whether two bodies mean the same. Two that are both missing do. */
export function sameContent(info: BrokerInfo, kind: Kind, a?: JsonObject, b?: JsonObject): boolean {
  if (!a || !b) return a === b;
  // Nearly every comparison ends at the first test, which needs no decoding.
  const isPlainlySame =
    a.type === 'JSON' && b.type === 'JSON' ? a.schemaDefinition === b.schemaDefinition : sameJson(a, b);
  return isPlainlySame || sameJson(essenceOf(info, kind, a), essenceOf(info, kind, b));
}

export function sameVersions(
  info: BrokerInfo,
  kind: Kind,
  a: readonly BrokerEntry[] = [],
  b: readonly BrokerEntry[] = [],
): boolean {
  return (
    a.length === b.length &&
    a.every(
      ({ body, version }, at) => version === b[at]?.version && sameContent(info, kind, body, b[at]?.body),
    )
  );
}

export const latestOf = (versions: readonly BrokerEntry[] | undefined): JsonObject | undefined =>
  versions?.at(-1)?.body;

/** Whether a broker has to delete the one before it can take the other. */
export function mustReplace(info: BrokerInfo, kind: Kind, from: JsonObject, to: JsonObject): boolean {
  // MAPS ignores a known id, or keeps its old parser, depending on the release.
  if (info.product === 'maps') return true;
  return kind === 'data-policy' && asObject(from.matching).topicFilter !== asObject(to.matching).topicFilter;
}

/** A body as a person would read it in a diff. */
export function textOf(info: BrokerInfo, kind: Kind, body: JsonObject | undefined): string {
  if (!body) return '';
  if (isMaps(info)) return formatJson(asString(body.config));
  const source = kind === 'script' ? body.source : body.type === 'JSON' ? body.schemaDefinition : undefined;
  const bytes = typeof source === 'string' ? fromBase64(source) : undefined;
  return (bytes && cleanUtf8(bytes)) ?? toJsonText(body);
}

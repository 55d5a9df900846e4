import {
  fromSchemaBody,
  fromScriptBody,
  type SchemaBody,
  type ScriptBody,
} from '../dialects/data-hub/bodies';
import { fromMapsConfig } from '../dialects/maps/bodies';
import { asString, type JsonObject } from '../json/value';
import type { Source } from '../schema/source';
import { isMaps, type BrokerInfo } from './product';

/** A broker's schema or script as a workspace would keep it under that number. Throws a Failure if it cannot be read. */
export function sourceOfBody(
  info: BrokerInfo,
  kind: 'schema' | 'script',
  body: JsonObject,
  number = 1,
): Source {
  if (isMaps(info)) return fromMapsConfig(asString(body.config), number).source;
  return kind === 'schema' ? fromSchemaBody(body as SchemaBody) : fromScriptBody(body as ScriptBody);
}

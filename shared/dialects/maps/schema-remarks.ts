import { Failure } from '../../failure';
import { parseJson } from '../../json/parse';
import { asString, isObject, type JsonObject } from '../../json/value';
import { describeFormat, usesJsonSchema } from '../../schema/formats';
import { defaultDraft, draftOf, draftUris, isLegacy } from '../../schema/json-schema/drafts';
import { mainTextOf, type Source } from '../../schema/source';
import { fromBase64 } from '../../text/bytes';
import type { BrokerDetails, StepRemarks } from '../dialect';
import { fromMapsConfig } from './bodies';
import { oldReleaseFault } from './message-name';

/** Where MAPS reads a schema's definition otherwise than Sluice does. */

function draftRemarks(source: Source): StepRemarks {
  const schema = parseJson(mainTextOf(source)).value;
  if (!isObject(schema) || Object.keys(schema).length === 0) return {};
  const draft = schema.$schema === undefined ? defaultDraft : draftOf(schema);
  if (!draft || isLegacy(draft)) return {};
  const effect = 'It then ignores newer keywords, such as prefixItems and dependentRequired.';
  const { title, maps } = describeFormat(source);
  if (maps?.ignoresDraft)
    return {
      warnings: [`MAPS reads every ${title} schema as draft 7, and Sluice this one as ${draft}. ${effect}`],
    };
  if (schema.$schema !== undefined) return {};
  const value = draftUris[draft];
  const warning = `Sluice reads a schema without $schema as draft ${draft}, but MAPS as draft 7. ${effect} Add "$schema": "${value}".`;
  return { warnings: [warning], fix: { warning, label: `Declare draft ${draft}`, path: '/$schema', value } };
}

const lostNull =
  'MAPS up to 4.1 drops null members when it stores a schema, so "const": null constrains nothing. Write "type": "null".';

export function schemaRemarks(source: Source, { shape }: BrokerDetails): StepRemarks {
  const format = describeFormat(source);
  const [text = ''] = Object.values(source.files);
  if (format.isCompiled && shape === 'A') {
    const bytes = fromBase64(text) ?? new Uint8Array();
    return { obstacle: oldReleaseFault({ bytes, messageType: asString(source.settings.messageType) }) };
  }
  if (!usesJsonSchema(format)) return {};
  const { warnings = [], fix } = draftRemarks(source);
  return {
    fix,
    warnings: shape === 'A' && /"const":\s*null/.test(text) ? [...warnings, lostNull] : warnings,
  };
}

/** For a schema that is pulled. Up to 4.1, a JSON schema is stored without its nulls, and an Avro one is opaque. */
export function pullWarning(_: JsonObject, source: Source, { shape }: BrokerDetails): string | undefined {
  // Options and descriptors hold no nulls.
  return shape !== 'A' && describeFormat(source).maps?.olderSchema
    ? 'MAPS leaves null members out of its answers, so a pull cannot recover "default": null or "const": null. Add them again where the schema had them.'
    : undefined;
}

export function readFault({ config }: JsonObject): string | undefined {
  try {
    return fromMapsConfig(asString(config)).id === '' ? 'It has no id.' : undefined;
  } catch (error) {
    if (error instanceof Failure) return error.message;
    throw error;
  }
}

import { fromJsonString, toBinary } from '@bufbuild/protobuf';
import type { CompiledSchema } from '../../../shared/engine/ports';
import { Failure, messageOf } from '../../../shared/failure';
import { payloadBytes } from '../../../shared/mqtt/message';
import type { Source } from '../../../shared/schema/source';
import { positionAt } from '../../../shared/text/position';
import { sentence } from '../../../shared/text/wording';
import { DecodeError } from '../codec';
import { layoutOf } from './fields';
import { messageText } from './json-text';
import { messageTypeOf } from './message-type';
import { quoteIntegers } from './quote-integers';
import { checkWire } from './wire';
import { WireReader } from './wire-reader';

/** The library names the field at fault, but not where it stands. */
function placeOf(reason: string, json: string): DecodeError['place'] {
  const [, key, field] = /key "(\w+)" is unknown|field [\w.]*?(\w+) from JSON/.exec(reason) ?? [];
  const name = (key ?? field)?.replaceAll('_', '_?');
  const offset = name ? json.search(new RegExp(`"${name}"\\s*:`, 'i')) : -1;
  return offset === -1 ? {} : positionAt(json, offset + 1);
}

export async function compile(source: Source): Promise<CompiledSchema> {
  const { registry, type, name } = await messageTypeOf(source);
  const layout = layoutOf(type);
  // Brokers write it as text.
  const allowUnknown =
    source.settings.allowUnknownFields === true || source.settings.allowUnknownFields === 'true';

  return {
    validate(payload) {
      const { faults, unknown } = checkWire(payloadBytes(payload), layout, name);
      return allowUnknown || unknown.length === 0 ? faults : [...faults, ...unknown];
    },
    decode(payload, diagnostics) {
      const bytes = payloadBytes(payload);
      const { faults, unknown } = checkWire(bytes, layout, name);
      if (faults[0]) throw new Failure(sentence(`cannot deserialize: ${faults[0].message}`));
      diagnostics.assume('protobuf-json');
      if (unknown[0] && !allowUnknown) diagnostics.assume('serdes-does-not-refuse');
      if (unknown[0]) diagnostics.warn(`Deserializing left out a field: ${unknown[0].reason}.`);
      try {
        return messageText(new WireReader(bytes), layout, registry);
      } catch (error) {
        throw new Failure(`Cannot deserialize the payload as ${name}: ${messageOf(error)}.`);
      }
    },
    encode(json, diagnostics) {
      diagnostics.assume('protobuf-json');
      try {
        const exact = quoteIntegers(json, type, registry, diagnostics);
        return toBinary(type, fromJsonString(type, exact, { registry, ignoreUnknownFields: allowUnknown }));
      } catch (error) {
        const reason = messageOf(error);
        throw new DecodeError(`Cannot serialize the payload as ${name}: ${reason}.`, placeOf(reason, json));
      }
    },
  };
}

import { ParseOption, XmlDocument, XmlParseError } from 'libxml2-wasm';
import type { CompiledSchema } from '../../../shared/engine/ports';
import { asString } from '../../../shared/json/value';
import type { Source } from '../../../shared/schema/source';
import { quote } from '../../../shared/text/wording';
import { DecodeError, schemaOfCodec } from '../codec';
import { optionsIn } from '../options';
import type { FormatRuntime } from '../runtime';

/** MAPS has no XSD, so a payload must only be well-formed and have the right root. As JSON it is a string. */

function parse(bytes: Uint8Array, validating: boolean): XmlDocument {
  const closed = ParseOption.XML_PARSE_NONET | ParseOption.XML_PARSE_NO_XXE;
  try {
    return XmlDocument.fromBuffer(bytes, {
      option: closed | (validating ? ParseOption.XML_PARSE_DTDVALID : 0),
    });
  } catch (error) {
    const [detail] = error instanceof XmlParseError ? error.details : [];
    throw detail ? new DecodeError(detail.message, { line: detail.line }) : error;
  }
}

function compile(source: Source): CompiledSchema {
  const { rootEntry, namespaceAware, validating } = optionsIn(source);
  const wanted = asString(rootEntry);
  return schemaOfCodec({
    title: wanted ? `XML with the root ${quote(wanted)}` : 'XML',
    read(bytes) {
      if (bytes.length === 0) throw new Error('it is empty');
      const document = parse(bytes, validating === true);
      try {
        const { name, prefix, line } = document.root;
        const root = prefix && !namespaceAware ? `${prefix}:${name}` : name;
        if (wanted && root !== wanted) throw new DecodeError(`its root is ${quote(root)}`, { line });
        return document.root.toString({ format: false });
      } finally {
        document.dispose();
      }
    },
    write: asString,
  });
}

export const runtime: FormatRuntime = {
  compile,
  samples(source, seed) {
    const root = asString(optionsIn(source).rootEntry) || 'reading';
    return [`<${root}>\n  <value>${seed}</value>\n</${root}>`];
  },
};

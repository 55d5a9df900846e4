import { toJsonText } from '../json/value';
import { definitionFileOf, formats, type FormatName } from './formats';
import { defaultDraft, draftUris } from './json-schema/drafts';
import { initialOptions, optionsOfFormat } from './options';
import type { SourceContent } from './source';

/** `gps-fix` gives `GpsFix`. */
function typeNameFor(id: string): string {
  const name = id.replace(/(?:^|[^a-z\d]+)([a-z\d]?)/gi, (_, letter: string) => letter.toUpperCase());
  return /^[A-Z]/.test(name) ? name : `Message${name}`;
}

/** The least that compiles in each format. */
export function blankSchema(format: FormatName, id: string): SourceContent {
  const name = typeNameFor(id);
  if (format === 'protobuf')
    return {
      settings: { format, allowUnknownFields: false },
      files: { 'schema.proto': `syntax = "proto3";\n\nmessage ${name} {\n  double value = 1;\n}\n` },
    };
  const text = {
    'json-schema': toJsonText({ $schema: draftUris[defaultDraft], type: 'object', properties: {} }),
    avro: toJsonText({ type: 'record', name, fields: [{ name: 'value', type: 'double' }] }),
    options: initialOptions(optionsOfFormat(format) ?? []),
  }[formats[format].language];
  return { settings: { format }, files: { [definitionFileOf(format)]: text } };
}

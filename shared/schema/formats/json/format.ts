import { toJsonText } from '../../../json/value';
import type { Format } from '../../format';
import { defaultDraft, draftOfUri, draftUris } from '../../json-schema/drafts';
import { describeDraft } from '../../json-schema/keywords';
import { jsonSchemaFile } from '../../source';
import { outlineOfJsonSchema } from './outline';

export const json: Format = {
  title: 'JSON',
  payload: 'json',
  language: 'json-schema',
  file: jsonSchemaFile,
  syntax: 'json',
  dataHubType: 'JSON',
  maps: { olderName: 'JSON', olderSchema: 'jsonSchema' },
  blank: () => toJsonText({ $schema: draftUris[defaultDraft], type: 'object', properties: {} }),
  outline: outlineOfJsonSchema,
  keywords: (uri, otherIds) => ({
    ...describeDraft(draftOfUri(uri ?? '') ?? defaultDraft, otherIds),
    $id: uri,
  }),
};

/** Another encoding of the values that a JSON Schema describes. */
export const binaryJson = (title: string, maps?: Format['maps']): Format => ({
  ...json,
  title,
  payload: 'binary',
  dataHubType: undefined,
  maps: { olderSchema: 'jsonSchema', ...maps },
});

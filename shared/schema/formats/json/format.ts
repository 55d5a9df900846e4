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
  blank: () => toJsonText({ $schema: draftUris[defaultDraft], type: 'object', properties: {} }),
  outline: outlineOfJsonSchema,
  keywords: (uri, otherIds) => ({
    ...describeDraft(draftOfUri(uri ?? '') ?? defaultDraft, otherIds),
    $id: uri,
  }),
};

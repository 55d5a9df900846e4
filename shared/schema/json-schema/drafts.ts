import { asObject, type Json } from '../../json/value';

export const draftUris = {
  '4': 'http://json-schema.org/draft-04/schema',
  '6': 'http://json-schema.org/draft-06/schema',
  '7': 'http://json-schema.org/draft-07/schema',
  '2019-09': 'https://json-schema.org/draft/2019-09/schema',
  '2020-12': 'https://json-schema.org/draft/2020-12/schema',
} as const;

export type SchemaDraftName = keyof typeof draftUris;

export const defaultDraft: SchemaDraftName = '2020-12';

export const isLegacy = (draft: SchemaDraftName): boolean => draft.length === 1;

const plain = (uri: string): string => uri.replace(/^https?:|#$/g, '');

/** People write these with either scheme, and with or without the #. */
export const draftOfUri = (uri: string): SchemaDraftName | undefined =>
  (Object.keys(draftUris) as SchemaDraftName[]).find((draft) => plain(draftUris[draft]) === plain(uri));

export function declaredUri(schema: Json): string | undefined {
  const { $schema } = asObject(schema);
  return typeof $schema === 'string' ? $schema : undefined;
}

/** Undefined if it declares none that is known. */
export const draftOf = (schema: Json): SchemaDraftName | undefined => draftOfUri(declaredUri(schema) ?? '');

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
export const isStandardUri = (uri: string): boolean =>
  Object.values(draftUris).some((each) => plain(each) === plain(uri));

/** The address that once meant "the current draft". */
export const isUnversioned = (uri: string): boolean =>
  /^\s*(https?:\/\/)?(www\.)?json-schema\.org(\/(draft\/)?(latest\/)?(hyper-)?(schema)?)?\/?#?\s*$/i.test(
    uri,
  );

/** Also takes the spellings that leave no doubt, such as `draft-7`, `draft/07` and `draft-2020-12`. */
export function draftOfUri(uri: string): SchemaDraftName | undefined {
  if (isUnversioned(uri)) return defaultDraft;
  const [, name] =
    /^\s*(?:https?:\/\/)?(?:www\.)?json-schema\.org\/draft[-/_]?0?([4-7]|2019-09|2020-12)(?:\/(?:hyper-)?schema(?:\.json)?)?[/#\s]*$/i.exec(
      uri,
    ) ?? [];
  // Draft 5 only reworded draft 4.
  return name === '5' ? '4' : (name as SchemaDraftName | undefined);
}

export function declaredUri(schema: Json): string | undefined {
  const { $schema } = asObject(schema);
  return typeof $schema === 'string' ? $schema : undefined;
}

/** Undefined if it declares none that is known. */
export const draftOf = (schema: Json): SchemaDraftName | undefined => draftOfUri(declaredUri(schema) ?? '');

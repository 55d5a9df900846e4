import { ScalarType, type DescField } from '@bufbuild/protobuf';
import { FeatureSet_FieldPresence } from '@bufbuild/protobuf/wkt';

/** A Protobuf field in the words of a .proto file. */

export const scalarName = (type: ScalarType): string => ScalarType[type].toLowerCase();

export function encodingOf(field: DescField): string {
  if (field.scalar !== undefined) return scalarName(field.scalar);
  if (field.enum) return 'enum';
  return 'delimitedEncoding' in field && field.delimitedEncoding ? 'group' : 'message';
}

export function typeOf(field: DescField): string {
  const name = (field.message ?? field.enum)?.name ?? encodingOf(field);
  if (field.fieldKind === 'map') return `map<${scalarName(field.mapKey)}, ${name}>`;
  return field.fieldKind === 'list' ? `repeated ${name}` : name;
}

export const isRequired = (field?: DescField): boolean =>
  field?.presence === FeatureSet_FieldPresence.LEGACY_REQUIRED;

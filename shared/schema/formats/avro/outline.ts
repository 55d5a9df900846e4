import { toPointer, type JsonPath } from '../../../json/pointer';
import { asArray, asObject, asString, isObject, type Json } from '../../../json/value';
import { maxOutlineRows, type OutlineRow } from '../../outline';

function avroTypeText(type: Json | undefined): string {
  if (Array.isArray(type)) return type.map(avroTypeText).join(' | ');
  if (!isObject(type)) return asString(type);
  if (type.type === 'array') return `${avroTypeText(type.items)}[]`;
  if (type.type === 'map') return `map of ${avroTypeText(type.values)}`;
  return asString(type.logicalType) || asString(type.name) || avroTypeText(type.type);
}

export function outlineOfAvro(type: Json | undefined, path: JsonPath = [], depth = 0): OutlineRow[] {
  if (Array.isArray(type))
    return type.flatMap((branch, index) => outlineOfAvro(branch, [...path, index], depth));
  if (!isObject(type)) return [];
  const fields = asArray(type.fields)
    .map(asObject)
    .flatMap((field, index) => {
      const at = [...path, 'fields', index];
      const row = {
        depth,
        name: asString(field.name),
        type: avroTypeText(field.type),
        required: !('default' in field),
        place: { path: toPointer([...at, 'name']) },
      };
      return [row, ...outlineOfAvro(field.type, [...at, 'type'], depth + 1)];
    });
  const inner = ['items', 'values'].flatMap((key) => outlineOfAvro(type[key], [...path, key], depth));
  return [...fields, ...inner].slice(0, maxOutlineRows);
}

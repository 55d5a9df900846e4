import type { Type, types } from 'avsc';
import type { Json } from '../../../shared/json/value';
import type { SchemaLibrary, Source } from '../../../shared/schema/source';
import { sampleText } from '../codec';
import { avroTypeOf, branchesOf, elementTypeOf, kindOf } from './avro-type';

/** Past this depth, unions take null and collections stay empty, which ends a recursive type. */
const maxDepth = 3;

/** A value with each field set, as JSON. */
function avroSample(type: Type, seed: number, depth = 0): Json {
  const inner = (of: Type, offset = 0): Json => avroSample(of, seed + offset, depth + 1);
  const isDeep = depth > maxDepth;
  if (depth > 8 * maxDepth) return null;
  switch (kindOf(type)) {
    case 'record':
      return Object.fromEntries(
        (type as types.RecordType).fields.map((field, at) => [field.name, inner(field.type, at)]),
      );
    case 'union': {
      const branch =
        branchesOf(type).find((each) => (kindOf(each) === 'null') === isDeep) ?? branchesOf(type)[0];
      return branch ? avroSample(branch, seed, depth) : null;
    }
    case 'array':
      return isDeep ? [] : [inner(elementTypeOf(type))];
    case 'map':
      return isDeep ? {} : { key: inner(elementTypeOf(type)) };
    case 'enum': {
      const { symbols } = type as types.EnumType;
      return symbols[seed % symbols.length] ?? null;
    }
    case 'fixed':
      return Buffer.alloc(Math.min((type as types.FixedType).size, 4096), seed).toString('base64');
    case 'int':
    case 'long':
      return seed;
    case 'float':
    case 'double':
      return seed + 0.5;
    default:
      return { boolean: true, string: `text-${seed}`, bytes: 'AQID' }[kindOf(type)] ?? null;
  }
}

export const samples = (source: Source, seed: number, library: SchemaLibrary): string[] => [
  sampleText(avroSample(avroTypeOf(source, library), seed)),
];

import type { Type, types } from 'avsc';
import { messageOf } from '../../../shared/failure';
import { toPointer } from '../../../shared/json/pointer';
import { avroNamesIn } from '../../../shared/schema/formats/avro/names';
import type { SchemaLibrary, Source } from '../../../shared/schema/source';
import type { Finding } from '../source-fault';
import { jsonOfSource } from '../source-json';
import { avroTypeOf, branchesOf, declarationOf, elementTypeOf, fieldsOf, kindOf } from './avro-type';
import { defaultOf } from './from-json';

function recordsIn(root: Type): Type[] {
  const types = new Set([root]);
  for (const type of types) {
    const inner = /^(array|map)$/.test(kindOf(type)) ? [elementTypeOf(type)] : branchesOf(type);
    for (const each of [...inner, ...fieldsOf(type).map((field) => field.type)]) types.add(each);
  }
  return [...types].filter((type) => kindOf(type) === 'record');
}

function checkDefault(record: Type, field: types.Field): Finding | undefined {
  if (declarationOf(field).default === undefined) return undefined;
  let value: unknown;
  try {
    value = defaultOf(field);
  } catch (error) {
    return {
      code: 'invalid-schema',
      message: `A default in ${record.name} does not fit its type: ${messageOf(error)}`,
    };
  }
  if (kindOf(field.type) !== 'union') return undefined;
  const [branch] = value === null ? ['null'] : Object.keys(value as object);
  if (branch === branchesOf(field.type)[0]?.branchName) return undefined;
  return {
    code: 'union-default',
    severity: 'warning',
    message: `The default of ${field.name} is not of its union's first type. Avro allows that from 1.12, and older readers may refuse the schema.`,
  };
}

export function findingsOf(source: Source, library: SchemaLibrary): Finding[] {
  const root = avroTypeOf(source, library);
  const { defined } = avroNamesIn(jsonOfSource(source));
  return recordsIn(root).flatMap((record) =>
    fieldsOf(record).flatMap((field, index) => {
      const finding = checkDefault(record, field);
      const own = defined.get(record.name ?? '');
      // The schema that a type comes from has the warning.
      if (!finding || (!own && finding.severity)) return [];
      return { ...finding, path: own && toPointer([...own.path, 'fields', index, 'default']) };
    }),
  );
}

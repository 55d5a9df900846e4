import avro, { type Schema, type Type, type types } from 'avsc';
import { Failure, messageOf } from '../../../shared/failure';
import type { Source } from '../../../shared/schema/source';
import { listOf, sentence, shorten } from '../../../shared/text/wording';
import { jsonOfSource } from '../source-json';

/** The library's own long refuses values past 2^53, such as a time in nanoseconds. */
const long = avro.types.LongType.__with({
  fromBuffer: (bytes: Buffer) => bytes.readBigInt64LE(),
  toBuffer: (value: bigint) => Buffer.from(BigInt64Array.of(value).buffer),
  fromJSON: BigInt,
  toJSON: Number,
  isValid: (value: unknown) => typeof value === 'bigint' && BigInt.asIntN(64, value) === value,
  compare: (a: bigint, b: bigint) => Math.sign(Number(a - b)),
});

/** Throws a Failure. */
export function avroTypeOf(source: Source): Type {
  const schema = jsonOfSource(source) as Schema;
  try {
    return avro.Type.forSchema(schema, {
      wrapUnions: true,
      noAnonymousTypes: true,
      typeHook: (each) =>
        each === 'long' || (each as { type?: unknown }).type === 'long' ? long : undefined,
    });
  } catch (error) {
    throw new Failure(sentence(`this is not an Avro schema: ${shorten(messageOf(error), 200)}`));
  }
}

/** `record`, `union`, `long` and so on. */
export const kindOf = ({ typeName }: Type): string =>
  typeName === 'error' ? 'record' : typeName.replace(/^abstract:|:\w+$/, '');

export const branchesOf = (type: Type): Type[] =>
  kindOf(type) === 'union' ? (type as types.WrappedUnionType).types : [type];

export const typeNameOf = (type: Type): string =>
  listOf(
    branchesOf(type).map((each) => each.name ?? kindOf(each)),
    'or',
  );

/** Of an array's items, or a map's values. */
export const elementTypeOf = (type: Type): Type =>
  (type as types.ArrayType).itemsType ?? (type as types.MapType).valuesType;

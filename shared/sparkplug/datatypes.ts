import type { ValueField } from './payload';

export interface Datatype {
  name: string;
  field: ValueField;
  /** For numbers. */
  bits?: number;
  isSigned?: boolean;
  /** For arrays. */
  element?: Datatype;
}

const integer = (bits: number, isSigned: boolean): Datatype => ({
  name: `${isSigned ? '' : 'U'}Int${bits}`,
  field: bits === 64 ? 'long' : 'int',
  bits,
  isSigned,
});

const integers = [true, false].flatMap((isSigned) => [8, 16, 32, 64].map((bits) => integer(bits, isSigned)));

const elements: Datatype[] = [
  ...integers,
  { name: 'Float', field: 'float', bits: 32 },
  { name: 'Double', field: 'double', bits: 64 },
  { name: 'Boolean', field: 'boolean' },
  { name: 'String', field: 'string' },
  { name: 'DateTime', field: 'long', bits: 64, isSigned: true },
];

/** By code. 0 is "unknown", and 20 and 21 are for properties alone. */
const datatypes: readonly (Datatype | undefined)[] = [
  undefined,
  ...elements,
  { name: 'Text', field: 'string' },
  { name: 'UUID', field: 'string' },
  { name: 'DataSet', field: 'dataset' },
  { name: 'Bytes', field: 'bytes' },
  { name: 'File', field: 'bytes' },
  { name: 'Template', field: 'template' },
  undefined,
  undefined,
  ...elements.map((element): Datatype => ({ name: `${element.name}Array`, field: 'bytes', element })),
];

export const datatypeOf = (code: number | undefined): Datatype | undefined => datatypes[code ?? 0];

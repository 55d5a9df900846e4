import { definedByOptions, type Format } from '../../format';

const types = ['STRING', 'NUMERIC_STRING', 'INT8', 'INT16', 'INT32', 'INT64', 'FLOAT', 'DOUBLE'] as const;
export type NativeType = (typeof types)[number];

export const native: Format = {
  title: 'Native',
  payload: 'binary',
  ...definedByOptions([
    {
      name: 'type',
      title: 'Type',
      description: 'The one value that a payload holds. Numbers are little-endian.',
      initial: 'DOUBLE',
      choices: types,
      required: true,
    },
  ]),
};

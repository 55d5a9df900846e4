import { asObject, asString, type Json } from '../../../json/value';
import { definedByOptions, type Format } from '../../format';

export const columnsOf = (options: Json): string[] =>
  asString(asObject(options).headerValues)
    .split(',')
    .map((name) => name.trim().replace(/^"(.*)"$/, '$1'));

export const csv: Format = {
  title: 'CSV',
  payload: 'plaintext',
  ...definedByOptions([
    {
      name: 'headerValues',
      title: 'Columns',
      description: 'Their names in order, with commas between. Payloads have no header row.',
      initial: 'id,value',
      required: true,
    },
    {
      name: 'interpretNumericStrings',
      title: 'Read numbers',
      description: 'A value such as 21.5 becomes a number, not text.',
      initial: true,
    },
  ]),
  maps: {
    olderMembers: [
      ['headerValues', 'header', 'headerValues'],
      ['interpretNumericStrings', 'numericStrings', 'interpretNumericStrings'],
    ],
  },
  outline: (options) =>
    columnsOf(options).map((name, at) => ({
      depth: 0,
      name,
      type: `column ${at + 1}`,
      required: true,
      place: { path: '/headerValues' },
    })),
};

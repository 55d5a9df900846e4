import { toJsonText, type JsonObject } from '../json/value';

/** The formats whose whole definition is a few options. The form and the checks both read this. */

export const nativeTypes = [
  'STRING',
  'NUMERIC_STRING',
  'INT8',
  'INT16',
  'INT32',
  'INT64',
  'FLOAT',
  'DOUBLE',
] as const;

export interface FormatOption {
  /** Its key in the definition, as MAPS spells it. */
  name: string;
  title: string;
  description: string;
  /** Also tells its type. */
  initial: string | boolean;
  choices?: readonly string[];
  required?: boolean;
}

const optionsByFormat = new Map<string, FormatOption[]>([
  [
    'csv',
    [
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
    ],
  ],
  [
    'xml',
    [
      { name: 'rootEntry', title: 'Root element', description: 'Leave it empty to take any.', initial: '' },
      {
        name: 'namespaceAware',
        title: 'Namespace aware',
        description: 'The root is named without its prefix.',
        initial: false,
      },
      {
        name: 'validating',
        title: 'Validating',
        description: 'A payload must fit the DTD inside it.',
        initial: false,
      },
      {
        name: 'coalescing',
        title: 'Coalescing',
        description: 'MAPS joins CDATA sections with the text around them.',
        initial: false,
      },
    ],
  ],
  [
    'native',
    [
      {
        name: 'type',
        title: 'Type',
        description: 'The one value that a payload holds. Numbers are little-endian.',
        initial: 'DOUBLE',
        choices: nativeTypes,
        required: true,
      },
    ],
  ],
  ['raw', []],
]);

/** Undefined for a format that has a schema language, or that Sluice does not know. */
export const optionsOfFormat = (format: string): FormatOption[] | undefined => optionsByFormat.get(format);

export const initialOptions = (options: readonly FormatOption[]): string =>
  toJsonText(Object.fromEntries(options.map(({ name, initial }) => [name, initial])) satisfies JsonObject);

export const columnsOf = (headerValues: string): string[] =>
  headerValues.split(',').map((name) => name.trim().replace(/^"(.*)"$/, '$1'));

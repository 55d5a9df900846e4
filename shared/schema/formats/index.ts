import { listOf } from '../../text/wording';
import { definedByOptions, type Format } from '../format';
import { formatOf, mainTextOf, type Source } from '../source';
import { avro } from './avro/format';
import { cbor } from './cbor/format';
import { csv } from './csv/format';
import { json } from './json/format';
import { messagepack } from './messagepack/format';
import { native } from './native/format';
import { protobuf } from './protobuf/format';
import { raw } from './raw/format';
import { xml } from './xml/format';

/** By the name in meta.json, which is also that of its folder here and in electron/formats/. */
export const formats = { json, protobuf, avro, cbor, messagepack, csv, xml, native, raw };

export type FormatName = keyof typeof formats;

export const isKnownFormat = (name: string): name is FormatName => Object.hasOwn(formats, name);

/** A format that Sluice does not know is stored as it came, for MAPS. */
export const formatNamed = (name: string): Format =>
  isKnownFormat(name)
    ? formats[name]
    : { ...definedByOptions([]), options: undefined, title: name, payload: 'binary' };

export const describeFormat = (source: Source): Format => formatNamed(formatOf(source));

/** "JSON and Protobuf". */
export const dataHubTitles = listOf(
  Object.values(formats).flatMap(({ title, dataHubType }) => (dataHubType ? title : [])),
);

/** What such a schema comes to can change without an edit of its own. */
export const mayUseOthers = (source: Source): boolean =>
  /"\$\w*ref"\s*:\s*"[^#]/i.test(mainTextOf(source)) ||
  !!describeFormat(source).references?.(source, new Map()).length;

export const definitionFileOf = (format: string): string => formatNamed(format).file;

export const usesJsonSchema = ({ language }: Format): boolean => language === json.language;

const extensionOf = (file: string): string => file.slice(file.lastIndexOf('.') + 1).toLowerCase();

/** Undefined if no format has a definition with this extension. */
export const syntaxOfFile = (name: string): Format['syntax'] | undefined =>
  Object.values(formats).find(({ file }) => extensionOf(file) === extensionOf(name))?.syntax;

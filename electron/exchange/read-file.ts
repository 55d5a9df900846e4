import { posix } from 'node:path';
import type { ImportOptions, Incoming, IncomingSource } from '../../shared/exchange/incoming';
import { looksLikeAvro, looksLikeSchema, recognise } from '../../shared/exchange/recognise';
import { Failure } from '../../shared/failure';
import { describeFault, parseJson } from '../../shared/json/parse';
import { asObject, isObject, type Json } from '../../shared/json/value';
import { definitionFileOf } from '../../shared/schema/formats';
import { scriptFile } from '../../shared/schema/source';
import { decodeText, exactEncodingOf } from '../files/decode';
import type { Tree } from '../files/tree';
import { readDescriptorFile, readProtoFile } from './read-protobuf';
import { readTracingImport } from './read-tracing';

export interface FileToRead {
  tree: Tree;
  path: string;
  bytes: Uint8Array;
  /** The user named it, and did not just name its folder. */
  isNamed: boolean;
}

export interface FileContent {
  items: Incoming[];
  notes?: string[];
  /** Other files of the tree that are part of it. */
  imported?: string[];
}

const descriptorName = /\.(desc|dsc|protoset|binpb|pb)$/i;

/** Whether a file in a folder is worth opening. */
export const hasKnownExtension = (path: string): boolean =>
  /\.(jsonc?|proto|avsc|js|module|xml)$/i.test(path) || descriptorName.test(path);

/** A file does not say which legacy code page it is in, so the guess is made known. */
export const notesOnEncoding = ({ path, bytes }: FileToRead): string[] =>
  descriptorName.test(path) || exactEncodingOf(Buffer.from(bytes)) !== 'windows-1252'
    ? []
    : ['it is not UTF-8, and was read as Windows-1252; if letters look wrong, save it as UTF-8'];

export function jsonIn(text: string, name: string): Json {
  const { value, fault } = parseJson(text);
  if (fault) throw new Failure(`Cannot read ${name} as JSON: ${describeFault(fault)}.`);
  return value;
}

/** Puts the file's name before a Failure that lacks it. */
export function naming<T>(name: string, work: () => T, verb = 'import'): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Failure) || error.message.includes(name)) throw error;
    throw new Failure(`Cannot ${verb} ${name}. ${error.message}`);
  }
}

/** Reads one file that is not an archive. Undefined if nobody named it and it is nothing that Sluice knows. */
export function readFile(
  { tree, path, bytes, isNamed }: FileToRead,
  options: ImportOptions,
): FileContent | undefined {
  const from = tree.label(path);
  const id = posix.basename(path).replace(/(?<=.)\.[^.]*$/, '');
  const origin = { id, from, isNamedAfterFile: true };
  const schemaIn = (format: string, text: string): IncomingSource => ({
    ...origin,
    kind: 'schema',
    source: { folder: '', settings: {}, files: { [definitionFileOf(format)]: text } },
    defaults: { format },
  });

  if (descriptorName.test(path) || /\.proto$/i.test(path)) {
    const { source, defaults, notes, imported } = descriptorName.test(path)
      ? readDescriptorFile(bytes, options)
      : readProtoFile(tree, path, decodeText(bytes, from), options);
    return { items: [{ ...origin, kind: 'schema', source, defaults }], notes, imported };
  }
  const text = decodeText(bytes, from);
  if (/\.[cm]?js$/i.test(path)) {
    if (!isNamed && !/\btransform\b/.test(text)) return undefined;
    return {
      items: [
        { ...origin, kind: 'script', source: { folder: '', settings: {}, files: { [scriptFile]: text } } },
      ],
    };
  }
  if (/\.xml$/i.test(path) || /^\s*</.test(text)) {
    const item = readTracingImport(text, from, isNamed);
    return item && { items: [item] };
  }
  if (!hasKnownExtension(path) && !/^\s*[[{]/.test(text))
    throw new Failure(
      'It is not JSON, and its name does not end in .proto, .desc, .avsc, .js, .xml or .module.',
    );

  const value = jsonIn(text, from);
  if (/\.avsc$/i.test(path) || looksLikeAvro(value)) return { items: [schemaIn('avro', text)] };
  const items = recognise({ text, value, from, fallbackId: id, decode: decodeText });
  if (items) {
    const isOnePage = asObject(asObject(value)._links).next;
    return {
      items,
      notes: isOnePage ? ['it is one page of a longer list; "sluice pull" gets all of it'] : [],
    };
  }
  if (!isNamed && !looksLikeSchema(value)) return undefined;
  if (isObject(value) || typeof value === 'boolean') return { items: [schemaIn('json', text)] };
  throw new Failure(
    'It is not a policy, a schema or a list of those. To make a schema from samples, use "sluice schema infer".',
  );
}

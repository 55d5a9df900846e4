import type { Contract } from '../../../shared/asyncapi/contract';
import type { ImportOptions, Incoming, IncomingSource } from '../../../shared/exchange/incoming';
import type { Json } from '../../../shared/json/value';
import { definitionFileOf } from '../../../shared/schema/formats';
import type { Files } from '../../../shared/schema/source';
import type { Tree } from '../../files/tree';

/** One kind of file that can be imported. */
export interface Importer {
  /** Lower case, without the dot, the usual one first. Such a file is its own, and is opened in a folder too. */
  extensions?: string[];
  binary?: boolean;
  /** Asked of a file whose extension no importer has. */
  recognises?(file: ImportFile): boolean;
  /** Throws a Failure. Undefined leaves out a file that was only found in a folder. */
  read(file: ImportFile, options: ImportOptions): FileContent | undefined;
}

export interface FileToRead {
  tree: Tree;
  path: string;
  bytes: Uint8Array;
  /** The user named it, and did not just name its folder. */
  isNamed: boolean;
}

export interface ImportFile extends FileToRead {
  /** Its name without the extension. */
  id: string;
  /** How messages call it. */
  from: string;
  /** Strict JSON if it has a `value`, though the file may be YAML. Empty for a binary importer. */
  text: string;
  /** Undefined if it is not JSON. */
  value?: Json;
}

export interface FileContent {
  items: Incoming[];
  /** It becomes items once the workspace is known. */
  contract?: Contract;
  notes?: string[];
  /** Why a file that was only found in a folder is left out. */
  skipped?: string;
  /** Other files of the tree that are part of it. */
  imported?: string[];
  /** The schemas that it refers to, which come along as drafts of their own. */
  refersTo?: { tree: Tree; path: string }[];
}

/** A schema or script that takes its id from the file's name. */
export const namedAfter = (
  { id, from }: ImportFile,
  kind: IncomingSource['kind'],
  files: Files,
  settings = {},
): IncomingSource => ({ id, from, isNamedAfterFile: true, kind, source: { folder: '', settings, files } });

/** The file as the whole definition of a schema. */
export const asSchema = (file: ImportFile, format: string): FileContent => ({
  items: [{ ...namedAfter(file, 'schema', { [definitionFileOf(format)]: file.text }), defaults: { format } }],
});

import type { ContractOptions } from '../asyncapi/contract';
import type { JsonObject } from '../json/value';
import type { Source } from '../schema/source';

/** What an import has read, before it meets the workspace. */

interface Origin {
  id: string;
  /** The file it came from, as messages call it. */
  from: string;
  /** The id is only the file's name, so an equal one from another folder is another thing. */
  isNamedAfterFile?: boolean;
  /** Its file or folder in the workspace that it came from, which it keeps where that is free. */
  key?: string;
}

export interface IncomingDocument extends Origin {
  kind: 'policy' | 'test' | 'tracing' | 'environment';
  text: string;
  /** It was made from the draft of its id, which it replaces without a clash. */
  isUpdate?: boolean;
}

export interface IncomingSource extends Origin {
  kind: 'schema' | 'script';
  source: Source;
  /** Settings that the file does not state. Those of a draft with the same id go before them. */
  defaults?: JsonObject;
  /** Its number where it came from, which the policies beside it may pin. */
  version?: number;
  /** It was published or frozen there. */
  isFrozen?: boolean;
  /** For a JSON Schema file: the same however the file was reached. */
  location?: string;
  links?: Link[];
}

/** A `$ref` to another file of the import. */
export interface Link {
  /** As written, without its fragment. */
  address: string;
  /** The `$id` of the schema that it stands in. */
  base: string;
  location: string;
}

/** A file in a folder that is not imported. Part of `sluice import --json`. */
export interface Skipped {
  file: string;
  /** Its path inside that folder. */
  name: string;
  /** A clause. */
  reason: string;
}

export type Incoming = IncomingDocument | IncomingSource;

export const isSource = (item: Incoming): item is IncomingSource => 'source' in item;

export interface ImportOptions extends ContractOptions {
  id?: string;
  /** The policies of an AsyncAPI document drop what is invalid, and do not just log it. */
  drop?: boolean;
  /** Folders in which a schema's imports and types are looked for first. */
  include?: string[];
  /** A schema is to hold all that it uses, since no other comes with it. */
  standAlone?: boolean;
  /** The values of a module's variables. */
  variables?: Record<string, string>;
}

/** One input of a module. */
export interface Variable {
  name: string;
  title: string;
  description: string;
  /** The values it may take, if they are few. */
  choices?: string[];
  default?: string;
}

/** How a newer version of an AsyncAPI document may break what worked. Part of `sluice import --json`. */
export interface BreakingChange {
  kind: 'schema' | 'policy';
  id: string;
  verdict: 'breaking' | 'unknown';
  reasons: string[];
  /** A payload that was valid, and no longer is. */
  example?: string;
}

export interface Reading {
  breaking: BreakingChange[];
  /** The choices that its AsyncAPI documents leave, if it has any. */
  asyncApi?: { hasPathname: boolean; maySpan: string[] };
  items: Incoming[];
  /** What the user should know, though it stops nothing. */
  notes: string[];
  /** Why files inside a folder could not be read. A file that was named rejects the whole import instead. */
  failures: string[];
  skipped: Skipped[];
  /** Those of the modules that were read. */
  variables: Variable[];
  /** The variables that have no value yet. The modules that need them gave no items. */
  missing: string[];
}

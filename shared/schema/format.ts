import type { JsonPath } from '../json/pointer';
import { toJsonText, type Json, type JsonObject } from '../json/value';
import type { OutlineRow } from './outline';
import { jsonSchemaFile, type SchemaLibrary, type Source } from './source';

/** What can be said of a schema format without Node or a codec library. The rest is its `FormatRuntime`. */
export interface Format {
  title: string;
  /** `binary` payloads cannot be typed, so their content is written as JSON. */
  payload: 'json' | 'xml' | 'plaintext' | 'binary';
  /** Formats with the same schema language can take each other's definitions. */
  language: string;
  /** The file that holds the definition. */
  file: string;
  syntax: 'json' | 'proto' | 'xml' | 'plaintext';
  /** The least definition that compiles. */
  blank: (typeName: string) => string;
  /** What a new schema's meta.json says besides its id and format. */
  blankSettings?: JsonObject;
  /** For a definition that is only a few options. The form and the checks both read them. */
  options?: readonly FormatOption[];
  /** Its type on Data Hub. Without one, only MAPS takes it, and no policy can use it. */
  dataHubType?: 'JSON' | 'PROTOBUF';
  /** A compiler makes a descriptor of its text. That is what is published, with the name of one message in it. */
  isCompiled?: boolean;
  /** For a policy that serializes to it. */
  outputWarning?: { code: 'protobuf-output'; message: string };
  maps?: MapsTraits;
  /** An import looks for a definition's other files, in include folders too. */
  hasIncludes?: boolean;
  /** Where it names types that it does not define, which other schemas of the workspace may. */
  references?: (source: Source, library: SchemaLibrary) => SchemaReference[];
  /** For a definition in JSON: the fields that it declares. */
  outline?: (definition: Json) => OutlineRow[];
  /** For a definition in JSON: a JSON Schema of it, for completion and hover. */
  keywords?: (declaredDraft: string | undefined, otherIds: string[]) => JsonObject;
}

/** Where MAPS treats a format in a way of its own. "Older" is up to 4.1. */
interface MapsTraits {
  olderName?: string;
  /** How an older config holds the definition. Otherwise, the definition's members stand among its own. */
  olderSchema?: 'jsonSchema' | 'base64';
  /** Each of those members, then its older names, the one to write first. Without this, options keep their names. */
  olderMembers?: [string, string, string?][];
  /** Older servers add it to every schema. */
  olderMimeType?: string;
  /** It does not look at `$schema`. */
  ignoresDraft?: boolean;
}

export interface SchemaReference {
  path: JsonPath;
  /** What is named there. */
  role: string;
  /** The schema that defines it, if any does. */
  id?: string;
}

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

/** The part of a format whose definition is a small JSON object that a form edits. */
export const definedByOptions = (
  options: readonly FormatOption[],
): Omit<Format, 'title' | 'brokers' | 'payload'> => ({
  language: 'options',
  file: jsonSchemaFile,
  syntax: 'json',
  blank: () => toJsonText(Object.fromEntries(options.map(({ name, initial }) => [name, initial]))),
  options,
});

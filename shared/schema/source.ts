import { asString, sameJson, type JsonObject } from '../json/value';

/** Text by path. Paths use forward slashes; a binary file's text is its base64. */
export type Files = Readonly<Record<string, string>>;

/** One version of a schema or script: its files as typed, and what its meta.json says besides the id. */
export interface Source {
  /** Where it comes from, such as `schemas/gps` or `schemas/gps/versions/2`. Empty for a broker's copy. */
  folder: string;
  settings: JsonObject;
  /** By path inside the folder, without meta.json. */
  files: Files;
}

export type SourceContent = Pick<Source, 'settings' | 'files'>;

export const metaFile = 'meta.json';
export const jsonSchemaFile = 'schema.json';
export const descriptorFile = 'schema.desc';
export const scriptFile = 'script.js';

export interface Version {
  number: number;
  source: Source;
}

/** The versions of a schema or script, oldest first. The last one is `latest`. */
export type Versions = readonly Version[];

/** The other schemas, for a schema that refers to them. */
export type SchemaLibrary = ReadonlyMap<string, Versions>;

/** The version that a policy's `"2"` or `"latest"` means. */
export function pickVersion(versions: Versions | undefined, version: string): Version | undefined {
  return version === 'latest' ? versions?.at(-1) : versions?.find(({ number }) => String(number) === version);
}

export const sameSource = (a: Source, b: Source): boolean =>
  sameJson(a.files, b.files) && sameJson(a.settings, b.settings);

/** `json` or `protobuf`, or another format's name. A folder made by hand need not say: its files tell. */
export function formatOf({ settings, files }: Source): string {
  const hasProtobuf = (): boolean => Object.keys(files).some((name) => /\.(proto|desc)$/i.test(name));
  return asString(settings.format).toLowerCase() || (hasProtobuf() ? 'protobuf' : 'json');
}

/** The file to compile or show first: the one that `main` in meta.json names, or the likeliest one. */
export function mainFileOf({ settings, files }: Source): string {
  const names = Object.keys(files).sort(
    (a, b) => a.split('/').length - b.split('/').length || (a < b ? -1 : 1),
  );
  const named = [asString(settings.main), jsonSchemaFile, scriptFile].find((name) => names.includes(name));
  const withExtension = (pattern: RegExp): string | undefined => names.find((name) => pattern.test(name));
  return named ?? withExtension(/\.proto$/i) ?? withExtension(/\.(desc|json|js)$/i) ?? names[0] ?? '';
}

export const mainTextOf = (source: Source): string => source.files[mainFileOf(source)] ?? '';

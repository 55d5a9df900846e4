import { parseJson, type ParsedJson } from '../json/parse';
import type { JsonPath } from '../json/pointer';
import { asObject, asString, isObject } from '../json/value';
import { readPolicy, type Policy } from '../policy/policy';
import { metaFile, sameSource, type Files, type Source, type Version, type Versions } from '../schema/source';
import { readTracingFile, type TracingFile } from '../tracing/files';
import type { DraftKind } from './files';

interface DraftFiles {
  /** Its file or folder in the workspace. Unlike the id, it is unique and does not change as one types. */
  key: string;
  /** The id inside it or, where that cannot be read, its file's name. */
  id: string;
  /** By path in the workspace. */
  files: Files;
}

/** A `{{name}}` that got no value when an environment's were put in. */
export interface MissingValue {
  name: string;
  /** Of the string that holds it. */
  path: JsonPath;
  /** Undefined if none was chosen. */
  environment?: string;
}

export interface PolicyDraft extends DraftFiles {
  kind: 'policy';
  text: string;
  json: ParsedJson;
  /** Undefined while the text is not a JSON object. */
  policy?: Policy;
  missing?: readonly MissingValue[];
}

export interface SourceDraft<Kind extends 'schema' | 'script' = 'schema' | 'script'> extends DraftFiles {
  kind: Kind;
  /** What is being edited. */
  source: Source;
  /** The copies under versions/. */
  frozen: Versions;
  /** What policies can pin: the frozen versions, then the draft as the next number if it differs. */
  versions: Versions;
}

export interface TestDraft extends DraftFiles {
  kind: 'test';
  text: string;
  json: ParsedJson;
  missing?: readonly MissingValue[];
}

/** The values of `{{names}}` for one site or stage. It has no id but its name. */
export interface EnvironmentDraft extends DraftFiles {
  kind: 'environment';
  text: string;
  json: ParsedJson;
}

/** One of HiveMQ's XML files. It has no id but its name. */
export interface TracingDraft extends DraftFiles {
  kind: 'tracing';
  text: string;
  xml: TracingFile;
}

export type SchemaDraft = SourceDraft<'schema'>;
export type ScriptDraft = SourceDraft<'script'>;
export type Draft = PolicyDraft | SchemaDraft | ScriptDraft | TestDraft | TracingDraft | EnvironmentDraft;

const nameOf = (key: string): string => key.slice(key.lastIndexOf('/') + 1).replace(/\.(json|xml)$/i, '');

function readSource(folder: string, entries: [name: string, text: string][]): { id: string; source: Source } {
  const { [metaFile]: meta, ...files } = Object.fromEntries(entries);
  const { id, ...settings } = asObject(meta === undefined ? undefined : parseJson(meta).value);
  return { id: asString(id), source: { folder, settings, files } };
}

function readSourceDraft(kind: 'schema' | 'script', key: string, files: Files): SchemaDraft | ScriptDraft {
  const own: [string, string][] = [];
  const byVersion = new Map<number, [string, string][]>();
  for (const [path, text] of Object.entries(files)) {
    const name = path.slice(key.length + 1);
    const [, number, inner] = /^versions\/([1-9]\d{0,8})\/(.+)$/.exec(name) ?? [];
    if (inner === undefined) own.push([name, text]);
    else byVersion.set(Number(number), [...(byVersion.get(Number(number)) ?? []), [inner, text]]);
  }
  const { id, source } = readSource(key, own);
  const frozen = [...byVersion]
    .sort(([a], [b]) => a - b)
    .map(([number, entries]): Version => ({
      number,
      source: readSource(`${key}/versions/${number}`, entries).source,
    }));
  const last = frozen.at(-1);
  const versions =
    last && sameSource(last.source, source)
      ? frozen.with(-1, { number: last.number, source })
      : [...frozen, { number: (last?.number ?? 0) + 1, source }];
  return { kind, key, id: id || nameOf(key), files, source, frozen, versions };
}

/** Never fails: a draft that makes no sense still loads, and the checks say what is wrong with it. */
export function readDraft(kind: DraftKind, key: string, files: Files): Draft {
  if (kind === 'schema' || kind === 'script') return readSourceDraft(kind, key, files);
  const text = files[key] ?? '';
  if (kind === 'tracing') return { kind, key, id: nameOf(key), files, text, xml: readTracingFile(text) };
  const json = parseJson(text);
  if (kind === 'environment') return { kind, key, id: nameOf(key), files, text, json };
  const id = asString(asObject(json.value).id) || nameOf(key);
  if (kind === 'test') return { kind, key, id, files, text, json };
  return {
    kind,
    key,
    id,
    files,
    text,
    json,
    policy: isObject(json.value) ? readPolicy(json.value) : undefined,
  };
}

import { createHash } from 'node:crypto';
import { existsSync, lstatSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { isPin } from '../../../shared/broker/policy-body';
import { derived } from '../../../shared/derived';
import { Failure } from '../../../shared/failure';
import { parseJson } from '../../../shared/json/parse';
import { asObject, isObject, type Json, type JsonObject } from '../../../shared/json/value';
import { usesOf, type Use } from '../../../shared/policy/references';
import type { Source } from '../../../shared/schema/source';
import type { PolicyDraft, SourceDraft } from '../../../shared/workspace/draft';
import { fileNameFor } from '../../../shared/workspace/file-name';
import { readText } from '../../files/read';

/**
 * Two people can freeze different content under one number, and a merge keeps only one. Two kinds of file come through
 * that merge: a record for each policy of what its pins meant, and for pins that were typed since, an empty mark for
 * each freezing, whose name tells the content.
 */

export const pinsFolder = 'pins';
export const marksFolder = `${pinsFolder}/frozen`;

const hashOf = (text: string): string => createHash('sha256').update(text).digest('hex').slice(0, 16);

export function withSortedKeys(value: Json | undefined): Json {
  if (Array.isArray(value)) return value.map(withSortedKeys);
  if (!isObject(value)) return value ?? null;
  return Object.fromEntries(
    Object.keys(value)
      .sort()
      .map((key) => [key, withSortedKeys(value[key])]),
  );
}

/** A formatter's work on JSON is no other content. */
export const digestOf = derived(({ files, settings }: Source): string => {
  const values = Object.entries(files).map(([name, text]): [string, Json] => [
    name,
    (/\.(json|avsc)$/i.test(name) ? parseJson(text).value : undefined) ?? text.trimEnd(),
  ]);
  return hashOf(JSON.stringify(withSortedKeys([Object.fromEntries(values), settings])));
});

/** A name that no other id has, on any system. */
function nameFor(id: string, isPlainKind: boolean): string {
  const name = fileNameFor(id, () => false).toLowerCase();
  return name === id && isPlainKind ? name : `${name}+${hashOf(`${isPlainKind}/${id}`).slice(0, 8)}`;
}

export const recordPathOf = ({ id, policy }: PolicyDraft): string =>
  `${pinsFolder}/${nameFor(id, policy?.kind === 'data')}.json`;

export const pinsIn = derived(({ policy }: PolicyDraft): Use[] =>
  policy ? usesOf(policy).filter(isPin) : [],
);
export const nameOfPin = ({ kind, id, version }: Use): string => `${kind}/${id}@${version}`;

/** As with drafts, links are not followed. */
export function requireNoLink(folder: string, ...paths: string[]): void {
  const link = [pinsFolder, ...paths].find((path) =>
    lstatSync(join(folder, path), { throwIfNoEntry: false })?.isSymbolicLink(),
  );
  if (link) throw new Failure(`${link} is a link, and links are not followed.`);
}

/** Digests by `nameOfPin`. Throws if it cannot be read. */
export function readRecord(folder: string, path: string): JsonObject {
  requireNoLink(folder, path);
  if (!existsSync(join(folder, path))) return {};
  const { value } = parseJson(readText(join(folder, path), path));
  if (!isObject(value)) throw new Failure(`${path} is not a JSON object.`);
  return asObject(value.pins);
}

/** A mark's name is this, a dot and a digest. */
export const stemOf = ({ kind, id }: SourceDraft, version: number | string): string =>
  `${nameFor(id, kind === 'schema')}@${version}`;

export type Marks = ReadonlyMap<string, readonly string[]>;

/** Digests by `stemOf`. */
export function readMarks(folder: string): Marks {
  const marks = new Map<string, string[]>();
  const path = join(folder, marksFolder);
  for (const name of existsSync(path) && lstatSync(path).isDirectory() ? readdirSync(path) : []) {
    const [, stem, digest] = /^(.+)\.([0-9a-f]{16})$/.exec(name) ?? [];
    if (stem && digest) marks.set(stem, [...(marks.get(stem) ?? []), digest]);
  }
  return marks;
}

/** The mark of other content that was frozen under this number, unless someone has since given it a number of its own. */
export function rivalMarkOf(marks: Marks, draft: SourceDraft, version: string): string | undefined {
  const stem = stemOf(draft, version);
  const rival = marks
    .get(stem)
    ?.find((digest) => !draft.frozen.some(({ source }) => digestOf(source) === digest));
  return rival && `${marksFolder}/${stem}.${rival}`;
}

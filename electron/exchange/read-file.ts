import { posix } from 'node:path';
import type { ImportOptions } from '../../shared/exchange/incoming';
import { Failure } from '../../shared/failure';
import { listOf } from '../../shared/text/wording';
import { decodeText, exactEncodingOf } from '../files/decode';
import { hasArchiveName } from '../files/tree';
import { importers } from './importers';
import type { FileContent, FileToRead, Importer, ImportFile } from './importers/importer';
import { hasJsonName, mayHoldJson, readJsonText } from './json-text';

export const importerByName = (path: string): Importer | undefined =>
  importers.find(({ extensions }) => extensions?.some((each) => path.toLowerCase().endsWith(`.${each}`)));

/** Its name says that it is meant for Sluice, or a broker. */
const hasOwnExtension = (path: string): boolean =>
  /\.(json[c5]?|(json-?)?schema|module)$/i.test(path) || importerByName(path) !== undefined;

/** Whether a file in a folder is worth opening. */
export const isWorthOpening = (path: string): boolean => hasOwnExtension(path) || mayHoldJson(path);

/** A file does not say which legacy code page it is in, so the guess is made known. */
const notesOnEncoding = (bytes: Uint8Array): string[] =>
  exactEncodingOf(Buffer.from(bytes)) === 'windows-1252'
    ? ['it is not UTF-8, and was read as Windows-1252; if letters look wrong, save it as UTF-8']
    : [];

/** Decodes and parses a file. The notes say what was guessed or changed. Throws a Failure. */
export function openFile(given: FileToRead): ImportFile & { notes: string[] } {
  const { tree, path, bytes } = given;
  const file = { ...given, from: tree.label(path), id: posix.basename(path).replace(/(?<=.)\.[^.]*$/, '') };
  const byName = importerByName(path);
  if (byName?.binary) return { ...file, text: '', notes: [] };
  const text = decodeText(bytes, file.from);
  const isOther = (byName && !hasJsonName(path)) || /\.[cm]js$/i.test(path);
  const json = isOther ? undefined : readJsonText(path, text, file.from);
  return { ...file, text, ...json, notes: [...notesOnEncoding(bytes), ...(json?.notes ?? [])] };
}

/** Reads one file that is not an archive. Undefined if nobody named it and it is nothing that Sluice knows. */
export function readFile(given: FileToRead, options: ImportOptions): FileContent | undefined {
  const file = openFile(given);
  const importer = importerByName(file.path) ?? importers.find((each) => each.recognises?.(file));
  const content = importer?.read(file, options);
  if (content) return { ...content, notes: [...(content.notes ?? []), ...file.notes] };
  if (importer || !given.isNamed) return undefined;
  const names = [...importers.flatMap(({ extensions }) => extensions?.[0] ?? []), 'yaml', 'module'].map(
    (each) => `.${each}`,
  );
  throw new Failure(`It is not JSON, and its name does not end in ${listOf(names, 'or')}.`);
}

const draftWords =
  /"asyncapi"|\$schema|\$ref|"(id|properties|definitions|\$defs|matching|steps|schemaDefinition|functionType)"|"type"\s*:\s*"object"/;

/** Whether a file in a folder that cannot be read may have been meant as a draft, and is not just a broken sample. */
export function mayBeDraft(path: string, bytes: Uint8Array | undefined): boolean {
  const text = bytes && Buffer.from(bytes).toString('latin1').replaceAll('\0', '');
  if (!hasOwnExtension(path))
    return /(^|\n)asyncapi:|\$schema["']?\s*:\s*["']?\S{0,12}json-schema\.org/.test(text ?? '');
  if (text === undefined || hasArchiveName(path) || importerByName(path)) return true;
  return draftWords.test(text) || !/"\s*:/.test(text);
}

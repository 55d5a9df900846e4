import { posix } from 'node:path';
import type { ImportOptions } from '../../shared/exchange/incoming';
import { Failure } from '../../shared/failure';
import { parseJson } from '../../shared/json/parse';
import { listOf } from '../../shared/text/wording';
import { decodeText, exactEncodingOf } from '../files/decode';
import { jsonIn } from './failures';
import { importers } from './importers';
import type { FileContent, FileToRead, Importer } from './importers/importer';

const importerByName = (path: string): Importer | undefined =>
  importers.find(({ extensions }) => extensions?.some((each) => path.toLowerCase().endsWith(`.${each}`)));

/** Whether a file in a folder is worth opening. */
export const hasKnownExtension = (path: string): boolean =>
  /\.(jsonc?|module)$/i.test(path) || importerByName(path) !== undefined;

/** A file does not say which legacy code page it is in, so the guess is made known. */
export const notesOnEncoding = ({ path, bytes }: FileToRead): string[] =>
  importerByName(path)?.binary || exactEncodingOf(Buffer.from(bytes)) !== 'windows-1252'
    ? []
    : ['it is not UTF-8, and was read as Windows-1252; if letters look wrong, save it as UTF-8'];

/** Reads one file that is not an archive. Undefined if nobody named it and it is nothing that Sluice knows. */
export function readFile(given: FileToRead, options: ImportOptions): FileContent | undefined {
  const { tree, path, bytes } = given;
  const from = tree.label(path);
  const id = posix.basename(path).replace(/(?<=.)\.[^.]*$/, '');
  const byName = importerByName(path);
  const text = byName?.binary ? '' : decodeText(bytes, from);
  const mayBeJson = hasKnownExtension(path) || /^\s*[[{]/.test(text);
  const file = { ...given, id, from, text, value: mayBeJson ? parseJson(text).value : undefined };
  const importer = byName ?? importers.find((each) => each.recognises?.(file));
  if (importer) return importer.read(file, options);
  // Throws, with the place of the syntax error.
  if (mayBeJson) jsonIn(text, from);
  const names = [...importers.flatMap(({ extensions }) => extensions?.[0] ?? []), 'module'].map(
    (each) => `.${each}`,
  );
  throw new Failure(`It is not JSON, and its name does not end in ${listOf(names, 'or')}.`);
}

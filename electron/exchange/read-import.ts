import { statSync } from 'node:fs';
import { basename, dirname, posix } from 'node:path';
import type { ImportInput } from '../../shared/api/exchange';
import { withDistinctIds } from '../../shared/exchange/distinct-ids';
import { itemsOfWorkspace } from '../../shared/exchange/from-workspace';
import type { ImportOptions, Incoming, Reading } from '../../shared/exchange/incoming';
import { Failure } from '../../shared/failure';
import { asObject } from '../../shared/json/value';
import { idFault } from '../../shared/policy/id';
import { toBase64 } from '../../shared/text/bytes';
import { countOf, quote } from '../../shared/text/wording';
import { draftOfFile, formatVersion, isBinaryFile, manifestFile } from '../../shared/workspace/files';
import { readWorkspace, type Workspace } from '../../shared/workspace/workspace';
import { fileFailure } from '../files/failure';
import { readBytes } from '../files/read';
import {
  FolderTooLarge,
  hasArchiveName,
  limitFor,
  subtree,
  textIn,
  treeInMemory,
  treeOnDisk,
  type Tree,
} from '../files/tree';
import type { Runtime } from '../runtime/runtime';
import { isArchive, openArchive } from './archive';
import { jsonIn, naming } from './failures';
import type { FileContent, FileToRead } from './importers/importer';
import { isModule, readModule } from './module';
import { draftsBehind } from './originals';
import { isWorthOpening, mayBeDraft, readFile } from './read-file';
import { withReferenced, type Content } from './referenced';

const partOfAnother =
  'it came in as a part of the schemas that import it; name it to make it a schema of its own';

function draftsIn(tree: Tree): FileContent {
  const manifest = asObject(jsonIn(textIn(tree, manifestFile) ?? '', tree.label(manifestFile)));
  if (Number(manifest.formatVersion) > formatVersion)
    throw new Failure(
      `Cannot import ${tree.label('')}: it is a workspace of a newer Sluice. Update Sluice first.`,
    );
  const textOf = (path: string): string =>
    isBinaryFile(path) ? toBase64(tree.read(path) ?? new Uint8Array()) : (textIn(tree, path) ?? '');
  const files = tree.list().flatMap((path) => (draftOfFile(path) ? [[path, textOf(path)] as const] : []));
  return { items: itemsOfWorkspace(readWorkspace(Object.fromEntries(files)), (path) => tree.label(path)) };
}

/** "Cannot read a.json as JSON: line 2…" gives "cannot read it as JSON: line 2…". */
const causeIn = (message: string, label: string): string =>
  message.replace(label, 'it').replace(/^C/, 'c').replace(/\.$/, '');

/** What the drafts of an AsyncAPI document are made for, and tried with. */
export interface ImportTarget {
  workspace: Workspace;
  runtime: Runtime;
}

/** Reads all that was named, and changes nothing. Rejects if a named file cannot be read. */
export async function readImport(
  input: ImportInput,
  options: ImportOptions = {},
  into?: ImportTarget,
): Promise<Reading> {
  const reading: Reading = {
    breaking: [],
    items: [],
    notes: [],
    failures: [],
    skipped: [],
    variables: [],
    missing: [],
  };
  const contents: Content[] = [];
  /** The path in its folder, by label. */
  const partsOfOthers = new Map<string, string>();

  /** Resolves with the reason, if the file is left out. */
  async function takeFile(file: FileToRead, inArchive: boolean): Promise<string | undefined> {
    const from = file.tree.label(file.path);
    if (isArchive(file.bytes) || hasArchiveName(file.path)) {
      if (inArchive) return 'an archive inside an archive is not opened';
      await takeFolder(openArchive(file.bytes, from), true);
      return undefined;
    }
    const originals = draftsBehind(file.tree, file.path);
    const content: FileContent | undefined = originals
      ? { items: itemsOfWorkspace(originals, () => from) }
      : naming(from, () => readFile(file, options));
    if (!content) return 'not plainly a policy, schema or script; name it to import it';
    if (content.skipped) return content.skipped;
    for (const path of content.imported ?? []) partsOfOthers.set(file.tree.label(path), path);
    contents.push({ ...content, from, isNamed: file.isNamed });
    return undefined;
  }

  /** An export, a module or a workspace is one thing, and not the sum of its files. */
  async function takeWhole(tree: Tree): Promise<boolean> {
    const setsVariables = Object.keys(options.variables ?? {}).length > 0;
    const originals = setsVariables ? undefined : draftsBehind(tree);
    const from = tree.label('');
    if (originals) contents.push({ from, items: itemsOfWorkspace(originals, () => from) });
    else if (tree.read(manifestFile)) contents.push({ from, ...draftsIn(tree) });
    else if (isModule(tree)) {
      const { variables, missing, ...content } = await readModule(tree, options.variables ?? {});
      reading.variables.push(...variables);
      reading.missing.push(...missing);
      contents.push({ from, ...content });
    } else return false;
    return true;
  }

  async function takeFolder(tree: Tree, inArchive = false, namesTopFiles = false): Promise<void> {
    if (!namesTopFiles && (await takeWhole(tree))) return;
    let paths = tree.list();
    const folders = new Set(paths.map((path) => `${posix.dirname(path)}/`));
    for (const folder of [...folders].sort((a, b) => a.length - b.length))
      if (folder !== './' && (await takeWhole(subtree(tree, folder, paths))))
        paths = paths.filter((path) => !path.startsWith(folder));
    for (const path of paths) {
      const isNamed = namesTopFiles && !path.includes('/');
      let bytes: Uint8Array | undefined;
      let reason: string | undefined = 'not a kind of file that Sluice reads';
      try {
        bytes = isNamed || isWorthOpening(path) ? tree.read(path) : undefined;
        if (bytes) reason = await takeFile({ tree, path, bytes, isNamed }, inArchive);
      } catch (error) {
        if (isNamed || error instanceof FolderTooLarge || !(error instanceof Failure)) throw error;
        const isFailure = mayBeDraft(path, bytes);
        if (isFailure) reading.failures.push(error.message);
        reason = isFailure ? undefined : causeIn(error.message, tree.label(path));
      }
      if (reason) reading.skipped.push({ file: tree.label(path), name: path, reason });
    }
  }

  async function takePath(path: string): Promise<void> {
    let isFolder: boolean;
    try {
      isFolder = statSync(path).isDirectory();
    } catch (error) {
      throw fileFailure('read', path, error);
    }
    if (isFolder) return takeFolder(treeOnDisk(path));
    const bytes = readBytes(path, path, limitFor(path));
    await takeFile({ tree: treeOnDisk(dirname(path)), path: basename(path), bytes, isNamed: true }, false);
  }

  if ('paths' in input) for (const path of input.paths) await takePath(path);
  else {
    const dropped = new Map(input.files.map(({ path, bytes }) => [path, bytes]));
    await takeFolder(treeInMemory('', dropped), false, true);
  }

  const all = withReferenced(contents, options);
  const referenced = new Set<string>();
  for (const { from, items, notes = [], isNamed, isReferenced } of all) {
    const name = partsOfOthers.get(from);
    if (name !== undefined && (!isNamed || options.id !== undefined)) {
      reading.skipped.push({ file: from, name, reason: partOfAnother });
      continue;
    }
    if (isReferenced) referenced.add(from);
    for (const item of items) reading.items.push(item);
    reading.notes.push(...notes.map((note) => `${from}: ${note}.`));
  }
  const skipped = reading.skipped.filter(({ file }) => !referenced.has(file));
  const items = withDistinctIds(reading.items);
  const result = withId({ ...reading, items, skipped }, options.id, ({ from }) => !referenced.has(from));
  const contracts = all.flatMap(({ contract, from }) => (contract ? { contract, from } : []));
  if (contracts.length === 0 || !into) return result;
  if (options.id !== undefined)
    throw new Failure('An AsyncAPI document names its drafts itself, so it takes no id.');
  await (await import('./asyncapi/import')).addContracts(result, contracts, { ...into, drops: options.drop });
  return result;
}

function withId(reading: Reading, id: string | undefined, isMeant: (item: Incoming) => boolean): Reading {
  const drafts = new Set(
    reading.items
      .filter(isMeant)
      .map((item) => `${item.kind} ${item.id} ${item.isNamedAfterFile && item.from}`),
  );
  if (id === '') throw new Failure('The id is empty.');
  if (id !== undefined && drafts.size > 1)
    throw new Failure(
      `An id can only be given to one draft, but this import holds ${countOf(drafts.size, 'draft')}.`,
    );
  const items = reading.items.map((item) => (id !== undefined && isMeant(item) ? { ...item, id } : item));
  const refused = items.flatMap((item) => {
    const fault = item.kind === 'test' || item.kind === 'tracing' ? undefined : idFault(item.id);
    return fault ? `Data Hub would refuse the id ${quote(item.id)}: ${fault}.` : [];
  });
  return { ...reading, items, notes: [...reading.notes, ...new Set(refused)] };
}

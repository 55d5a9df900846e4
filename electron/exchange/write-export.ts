import { zipSync } from 'fflate';
import { existsSync, statSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import {
  dataHubEntries,
  mapsEntries,
  tracingEntries,
  type Entry,
} from '../../shared/exchange/export-entries';
import {
  isFolderFormat,
  type ExportFormat,
  type ExportRequest,
  type ExportResult,
} from '../../shared/exchange/export-formats';
import { moduleOf, presetOf } from '../../shared/exchange/export-layouts';
import { Failure } from '../../shared/failure';
import { isError, isOfTracing, type Problem } from '../../shared/problem';
import { dataHubTakes } from '../../shared/dialects/data-hub/bodies';
import { dataHubTitles } from '../../shared/schema/formats';
import type { Files } from '../../shared/schema/source';
import { toUtf8 } from '../../shared/text/bytes';
import { countOf, listOf } from '../../shared/text/wording';
import { fileNameFor } from '../../shared/workspace/file-name';
import { manifestFile } from '../../shared/workspace/files';
import { draftsOf, nameOfWorkspace, type Workspace } from '../../shared/workspace/workspace';
import { treeOnDisk } from '../files/tree';
import { writeWhole } from '../files/write';
import { isXmlFile, xmlBytes } from '../files/xml-bytes';
import { checkAll } from '../runtime/check';
import type { Runtime } from '../runtime/runtime';
import { requireValues } from '../workspace/environment';
import type { WorkspaceStore } from '../workspace/store';
import { originalsBeside, originalsFile, originalsText, untouchedIn } from './originals';

const isFolder = (path: string): boolean =>
  /[\\/]$/.test(path) || (existsSync(path) && statSync(path).isDirectory());

/** Files of an earlier export go, unless someone has edited them, so that a deleted draft does not live on. */
async function writeFolder(folder: string, files: Files): Promise<void> {
  if (existsSync(join(folder, manifestFile)))
    throw new Failure(`${folder} is a workspace. Export into a folder of its own.`);
  const stale = [...untouchedIn(treeOnDisk(folder)), originalsFile].filter(
    (path) => !Object.hasOwn(files, path),
  );
  for (const [path, text] of Object.entries(files))
    await writeWhole(join(folder, path), isXmlFile(path) ? xmlBytes(text) : text);
  for (const path of stale) await rm(join(folder, path), { force: true });
}

async function write(
  entries: Entry[],
  workspace: Workspace,
  { format, out, sources, moduleVersion = '1.0.0' }: ExportRequest,
): Promise<string> {
  // The values are in the policies already, and those of other environments are not the receiver's business.
  const drafts = Object.fromEntries(
    [...workspace.drafts.values()].flatMap(({ kind, files }) =>
      kind === 'environment' ? [] : Object.entries(files),
    ),
  );
  const withSources = (files: Files, name = originalsFile): Files =>
    sources ? { ...files, [name]: originalsText(files, drafts) } : files;
  if (isFolderFormat(format)) {
    await writeFolder(out, withSources(Object.fromEntries(entries.map(({ file, text }) => [file, text]))));
    return out;
  }
  const description = nameOfWorkspace(workspace);
  const name = fileNameFor(description.toLowerCase(), () => false);
  const path = isFolder(out)
    ? join(out, format === 'module' ? `${name}-${moduleVersion}.module` : 'init.json')
    : out;
  if (format === 'module') {
    const files = withSources(moduleOf(entries, { name, version: moduleVersion, description }));
    const contents = Object.fromEntries(Object.entries(files).map(([file, text]) => [file, toUtf8(text)]));
    // With a fixed time, the same drafts give the same bytes.
    await writeWhole(path, zipSync(contents, { mtime: '2020-01-01T12:00' }));
  } else {
    const hidden = originalsBeside(basename(path));
    const files = withSources({ [basename(path)]: presetOf(entries) }, hidden);
    for (const [file, text] of Object.entries(files)) await writeWhole(join(dirname(path), file), text);
    if (!sources) await rm(join(dirname(path), hidden), { force: true });
  }
  return path;
}

function notesOn(workspace: Workspace, { format }: ExportRequest): string[] {
  if (format === 'tracing') return [];
  const policies = draftsOf(workspace, 'policy').length;
  const others = policies + draftsOf(workspace, 'script').length;
  if (format === 'maps')
    return others > 0 ? ['MAPS takes only schemas, so it gets no policy or script.'] : [];
  const foreign = draftsOf(workspace, 'schema').flatMap(({ id, source }) => (dataHubTakes(source) ? [] : id));
  return [
    ...(foreign.length > 0
      ? [`Data Hub takes only ${dataHubTitles} schemas, so it does not get ${listOf(foreign)}.`]
      : []),
    ...(format !== 'rest' && draftsOf(workspace, 'tracing').length > 0
      ? ['This format has no place for tracing files: export those with the format "tracing".']
      : []),
    ...(format === 'module' && policies === 0 ? ['HiveMQ wants at least one policy in a module.'] : []),
  ];
}

function concerns(format: ExportFormat, problem: Problem): boolean {
  if (format === 'maps') return problem.file.startsWith('schemas/');
  return format === 'rest' || (format === 'tracing') === isOfTracing(problem);
}

async function writeAsyncApi(
  store: WorkspaceStore,
  runtime: Runtime,
  { out, moduleVersion }: ExportRequest,
): Promise<ExportResult> {
  const error = (await checkAll(store, runtime)).find(
    (problem) => isError(problem) && /^(policies|schemas)\//.test(problem.file),
  );
  if (error) throw new Failure(`Nothing was exported. Fix ${error.file} first: ${error.message}`, 'refused');
  const path = resolve(isFolder(out) ? join(out, 'asyncapi.yaml') : out);
  const { asyncApiText } = await import('./asyncapi/export');
  const { text, exported, notes } = await asyncApiText(store.current(), runtime, path, moduleVersion);
  await writeWhole(path, text);
  return { out: path, exported: exported.map((each) => ({ ...each, file: basename(path) })), notes };
}

/** Writes nothing if a draft cannot be turned into a body. */
export async function writeExport(
  store: WorkspaceStore,
  runtime: Runtime,
  asked: ExportRequest,
): Promise<ExportResult> {
  const workspace = store.current();
  const { format, shape = 'B' } = asked;
  if (format !== 'maps' && format !== 'tracing') requireValues(store);
  if (format === 'asyncapi') return writeAsyncApi(store, runtime, asked);
  // A tracing export goes into a broker's own folder, which is no place for a copy of the drafts.
  const request = { ...asked, sources: asked.sources && format !== 'tracing' };
  const define = runtime.on(workspace).definitionOf;
  const entries = [
    ...(format === 'tracing'
      ? []
      : await (format === 'maps'
          ? mapsEntries(workspace, define, shape)
          : dataHubEntries(workspace, define))),
    ...(format === 'tracing' || format === 'rest' ? tracingEntries(workspace, format === 'tracing') : []),
  ];
  const errors = (await checkAll(store, runtime)).filter(
    (problem) => isError(problem) && concerns(format, problem),
  );
  const out = resolve(await write(entries, workspace, request));
  return {
    out,
    exported: entries.map(({ kind, id, version, file }) => ({
      kind,
      id,
      version,
      file: format === 'edge-preset' ? basename(out) : file,
    })),
    notes: [
      ...notesOn(workspace, request),
      ...(request.sources && draftsOf(workspace, 'test').length > 0
        ? ['The export holds a hidden copy of all drafts, with the messages in your tests.']
        : []),
      ...(errors[0]
        ? [
            `The checks find ${countOf(errors.length, 'error')} that a broker would refuse. The first is in ${errors[0].file}: ${errors[0].message}`,
          ]
        : []),
    ],
  };
}

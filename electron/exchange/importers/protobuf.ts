import { posix } from 'node:path';
import type { ImportOptions } from '../../../shared/exchange/incoming';
import { freeId } from '../../../shared/policy/id';
import { readDescriptor } from '../../../shared/schema/formats/protobuf/descriptor';
import { findMessage, messagesOf } from '../../../shared/schema/formats/protobuf/messages';
import { scanProto } from '../../../shared/schema/formats/protobuf/scan';
import { descriptorFile, type Files } from '../../../shared/schema/source';
import { toBase64 } from '../../../shared/text/bytes';
import { listOf, quote } from '../../../shared/text/wording';
import { namedAfter, type FileContent, type Importer, type ImportFile } from './importer';
import { keyOf } from './neighbours';
import { importsOf, isBuiltIn } from './proto-imports';

function withSettings(
  file: ImportFile,
  files: Files,
  { messageType, allowUnknown }: ImportOptions,
  { main, roots, hasWanted }: { main?: string; roots: string[]; hasWanted: boolean },
): FileContent {
  const choices = listOf(roots.slice(0, 8), 'or');
  const notes: string[] = [];
  if (messageType && !hasWanted)
    notes.push(`it has no message named ${quote(messageType)}${choices && `; try ${choices}`}`);
  if (!messageType && roots.length === 0) notes.push('it declares no message');
  if (!messageType && roots.length > 1)
    notes.push(`it declares several messages, so pick ${choices} in its editor or with --message-type`);
  const settings = {
    format: 'protobuf',
    ...(main && { main }),
    ...(messageType && { messageType }),
    ...(allowUnknown && { allowUnknownFields: true }),
  };
  const only = roots.length === 1 ? roots[0] : '';
  const defaults = { format: 'protobuf', messageType: only, allowUnknownFields: false };
  return {
    items: [{ ...namedAfter(file, 'schema', files, settings), defaults, location: keyOf(file) }],
    notes,
  };
}

function readDescriptorFile(file: ImportFile, options: ImportOptions): FileContent {
  // Refuses one that is damaged anywhere, not only in its names.
  readDescriptor(file.bytes);
  const messages = messagesOf(file.bytes);
  return withSettings(file, { [descriptorFile]: toBase64(file.bytes) }, options, {
    roots: messages.filter(({ isRoot }) => isRoot).map(({ name }) => name),
    hasWanted: findMessage(messages, options.messageType ?? '') !== undefined,
  });
}

/** Why a file in a folder is no schema of its own, if it is not. */
function reasonToSkip({ path }: ImportFile, roots: string[]): string | undefined {
  if (isBuiltIn(path)) return 'it comes with protoc';
  return roots.length === 0 ? 'it declares no message' : undefined;
}

/** A .proto file with all that it imports, each under the path by which it is imported. */
function readProtoFile(file: ImportFile, options: ImportOptions): FileContent {
  const { path, text } = file;
  const roots = scanProto(text).messages.flatMap(({ name }) => (name.includes('.') ? [] : name));
  const skipped = file.isNamed ? undefined : reasonToSkip(file, roots);
  if (skipped) return { items: [], skipped };

  const { files, imported, notes: ofImports } = importsOf(file, options);
  const stem = posix.basename(path).replace(/^\.+|\.proto$/gi, '') || 'schema';
  // It may import another file of its own name. Some file systems ignore case.
  const taken = new Set([...files.keys()].map((name) => name.toLowerCase()));
  const main = `${freeId(stem, (each) => taken.has(`${each.toLowerCase()}.proto`))}.proto`;
  const names = [text, ...files.values()].flatMap((each) => scanProto(each).messages);
  const { items, notes = [] } = withSettings(file, { [main]: text, ...Object.fromEntries(files) }, options, {
    main: files.size > 0 ? main : undefined,
    roots,
    hasWanted: names.some(({ name }) => `.${options.messageType}`.endsWith(`.${name}`)),
  });
  return { items, imported, notes: [...ofImports, ...notes] };
}

export const protoFile: Importer = { extensions: ['proto'], read: readProtoFile };

export const descriptorSet: Importer = {
  extensions: ['desc', 'dsc', 'protoset', 'binpb', 'pb'],
  binary: true,
  read: readDescriptorFile,
};

import { posix } from 'node:path';
import type { ImportOptions } from '../../../shared/exchange/incoming';
import { Failure } from '../../../shared/failure';
import { readDescriptor } from '../../../shared/schema/formats/protobuf/descriptor';
import { findMessage, messagesOf } from '../../../shared/schema/formats/protobuf/messages';
import { scanProto } from '../../../shared/schema/formats/protobuf/scan';
import { descriptorFile, type Files } from '../../../shared/schema/source';
import { toBase64 } from '../../../shared/text/bytes';
import { listOf, quote } from '../../../shared/text/wording';
import { inside, textIn } from '../../files/tree';
import { namedAfter, type FileContent, type Importer, type ImportFile } from './importer';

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
  return { items: [{ ...namedAfter(file, 'schema', files, settings), defaults }], notes };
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

/** `a/b/c.proto` gives `a/b`, `a` and `.`: any of them may be the root that its imports count from. */
const foldersAbove = (path: string): string[] =>
  path.split('/').map((_, index, parts) => parts.slice(0, -1 - index).join('/') || '.');

/** A .proto file with all that it imports from the tree, each under the path by which it is imported. */
function readProtoFile(file: ImportFile, options: ImportOptions): FileContent {
  const { tree, path, text } = file;
  const main = `${posix.basename(path).replace(/^\.+|\.proto$/gi, '') || 'schema'}.proto`;
  const files = new Map([[main, text]]);
  const imported: string[] = [];
  const missing = new Set<string>();
  const names: string[] = [];
  for (const content of files.values()) {
    const scan = scanProto(content);
    for (const { name } of scan.messages) names.push(name);
    for (const wanted of scan.imports) {
      const name = inside(wanted);
      if (name === undefined)
        throw new Failure(`It imports ${quote(wanted)}, which is outside its folder. Put a copy beside it.`);
      if (files.has(name) || name.startsWith('google/protobuf/')) continue;
      const places = /(^|\/)\.|^versions\//.test(name) || !/\.proto$/i.test(name) ? [] : foldersAbove(path);
      const place = places.map((folder) => posix.join(folder, name)).find((each) => tree.read(each));
      if (place === undefined) missing.add(name);
      else {
        files.set(name, textIn(tree, place) ?? '');
        imported.push(place);
      }
    }
  }
  const { items, notes = [] } = withSettings(file, Object.fromEntries(files), options, {
    main: files.size > 1 ? main : undefined,
    roots: scanProto(text).messages.flatMap(({ name }) => (name.includes('.') ? [] : name)),
    hasWanted: names.some((name) => `.${options.messageType}`.endsWith(`.${name}`)),
  });
  const absent = [...missing].map((name) => `it imports ${quote(name)}, which is not in its folder`);
  return { items, imported, notes: [...absent, ...notes] };
}

export const protoFile: Importer = { extensions: ['proto'], read: readProtoFile };

export const descriptorSet: Importer = {
  extensions: ['desc', 'dsc', 'protoset', 'binpb', 'pb'],
  binary: true,
  read: readDescriptorFile,
};

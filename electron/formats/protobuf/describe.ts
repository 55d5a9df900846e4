import type { DescField, DescMessage } from '@bufbuild/protobuf';
import { asString } from '../../../shared/json/value';
import type { ProtobufDescription } from '../../../shared/schema/formats/protobuf/description';
import { findMessage, messagesOf, shortNameOf } from '../../../shared/schema/formats/protobuf/messages';
import { scanProto } from '../../../shared/schema/formats/protobuf/scan';
import { maxOutlineDepth, maxOutlineRows, type OutlineRow } from '../../../shared/schema/outline';
import type { Source } from '../../../shared/schema/source';
import { positionAt } from '../../../shared/text/position';
import { registryOf } from './message-type';
import { isRequired, typeOf } from './protobuf-field';
import { descriptorOf } from './protoc';

/** Finds where fields are declared. A descriptor has no text, and gives no place. */
export function placeFinder({ files }: Source): (field: DescField) => OutlineRow['place'] {
  const scans = new Map(Object.entries(files).map(([name, text]) => [name, scanProto(text).messages]));

  return ({ parent, name, number }) => {
    const file = parent.file.proto.name;
    const start = scans
      .get(file)
      ?.find((message) => `.${parent.typeName}`.endsWith(`.${message.name}`))?.offset;
    if (start === undefined) return {};
    const text = files[file] ?? '';
    const offset = text.slice(start).search(new RegExp(`\\b${name.replace(/\W/g, '')}\\s*=\\s*${number}\\b`));
    return { file, line: positionAt(text, start + Math.max(0, offset)).line };
  };
}

function outlineOf(root: DescMessage, source: Source): OutlineRow[] {
  const rows: OutlineRow[] = [];
  const placeOf = placeFinder(source);
  function walk(message: DescMessage, open: DescMessage[]): void {
    if (open.includes(message) || open.length > maxOutlineDepth) return;
    for (const field of message.fields) {
      if (rows.length >= maxOutlineRows) return;
      const type = `${typeOf(field)} = ${field.number}${field.oneof ? `, oneof ${field.oneof.name}` : ''}`;
      const [required, place] = [isRequired(field), placeOf(field)];
      rows.push({ depth: open.length, name: field.name, type, required, place });
      if (field.message && !field.message.typeName.startsWith('google.protobuf.'))
        walk(field.message, [...open, message]);
    }
  }
  walk(root, []);
  return rows;
}

/** Rejects with a Failure if the schema does not compile. */
export async function describeProtobuf(source: Source): Promise<ProtobufDescription> {
  const descriptor = await descriptorOf(source);
  const all = messagesOf(descriptor);
  const picked = findMessage(all, asString(source.settings.messageType));
  const type = picked && registryOf(descriptor).getMessage(picked.fullName);
  return {
    messageTypes: all
      .filter((each) => each === picked || !each.fullName.startsWith('google.protobuf.'))
      .map((each) => shortNameOf(all, each)),
    picked: picked && shortNameOf(all, picked),
    outline: type ? outlineOf(type, source) : [],
  };
}

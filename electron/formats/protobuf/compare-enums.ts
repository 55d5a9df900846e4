import type { DescEnum } from '@bufbuild/protobuf';
import { listOf } from '../../../shared/text/wording';
import type { Changes, Sides } from '../sides';

/** Only numbers are sent, so a name that has another number in the reader changes what a payload says. */
export function compareEnums(
  { writer, reader, writerName, readerName }: Sides<DescEnum>,
  field: string,
  isReplaced: boolean,
): Changes {
  const changes: Changes = { breaks: [], notes: [] };
  const numbers = new Map(reader.values.map(({ name, number }) => [name, number]));
  const lost: string[] = [];
  for (const { name, number } of writer.values) {
    const [moved, readAs] = [numbers.get(name), reader.value[number]?.name];
    if (moved === number) continue;
    if (moved !== undefined)
      changes.breaks.push(
        `${writer.name}.${name} is ${number} in ${writerName} and ${moved} in ${readerName}, which ${readAs ? `reads it as ${readAs}` : `has no name for ${number}`}`,
      );
    else if (readAs === undefined) lost.push(name);
    else if (isReplaced)
      changes.breaks.push(`${field} has another enum in ${readerName}, which reads ${name} as ${readAs}`);
    else
      changes.notes.push(
        `${writer.name}.${name} is called ${readAs} in ${readerName}. The bytes are the same, but scripts see the other name`,
      );
  }
  const values = `${listOf(lost)} of ${field}`;
  if (lost.length > 0 && reader.open)
    changes.notes.push(`${readerName} has no name for ${values}, and reads a bare number`);
  else if (lost.length > 0)
    changes.breaks.push(`${readerName} does not know ${values}, and its enum is closed`);
  return changes;
}

import type { Type, types } from 'avsc';
import type { Compatibility, Verdict } from '../../../shared/schema/compatibility';
import type { Source } from '../../../shared/schema/source';
import { listOf } from '../../../shared/text/wording';
import { bothWays, verdictOf, type Sides } from '../sides';
import { avroTypeOf, branchesOf, elementTypeOf, kindOf, typeNameOf } from './avro-type';

/** Avro's own rules of schema resolution, with each failure put into words. */

const promotions: Record<string, string[]> = {
  int: ['long', 'float', 'double'],
  long: ['float', 'double'],
  float: ['double'],
  string: ['bytes'],
  bytes: ['string'],
};

const bare = (name = ''): string => name.slice(name.lastIndexOf('.') + 1);

const isSameKind = (sent: Type, read: Type): boolean =>
  kindOf(sent) === kindOf(read) &&
  (!read.name || [read.name, ...(read.aliases ?? [])].map(bare).includes(bare(sent.name)));

function compareDirection({ writer, reader, writerName, readerName }: Sides<Type>): Verdict {
  const [breaks, notes]: [string[], string[]] = [[], []];
  const seen = new Set<string>();

  function compareRecords(sent: types.RecordType, read: types.RecordType, at: string): void {
    if (seen.has(`${sent.name} ${read.name}`)) return;
    seen.add(`${sent.name} ${read.name}`);
    const unread = new Map(sent.fields.map((field) => [field.name, field]));
    const placeOf = (name: string): string => (at ? `${at}.${name}` : name);
    for (const field of read.fields) {
      const match = [field.name, ...field.aliases].map((name) => unread.get(name)).find(Boolean);
      if (match) compareTypes(match.type, field.type, placeOf(field.name));
      else if (field.defaultValue() === undefined)
        breaks.push(
          `field ${placeOf(field.name)} has no default in ${readerName}, and ${writerName} does not send it`,
        );
      else notes.push(`${readerName} fills in field ${placeOf(field.name)} from its default`);
      unread.delete(match?.name ?? '');
    }
    for (const name of unread.keys()) notes.push(`${readerName} ignores field ${placeOf(name)}`);
  }

  function compareTypes(sentType: Type, readType: Type, at: string): void {
    const place = at ? `field ${at}` : 'the payload';
    for (const sent of branchesOf(sentType)) {
      const branches = branchesOf(readType);
      const read =
        branches.find((each) => isSameKind(sent, each)) ??
        branches.find((each) => promotions[kindOf(sent)]?.includes(kindOf(each)));
      if (!read)
        breaks.push(
          `${place} can be ${typeNameOf(sent)} in ${writerName}, but must be ${typeNameOf(readType)} in ${readerName}`,
        );
      else compareAlike(sent, read, at, place);
    }
  }

  function compareAlike(sent: Type, read: Type, at: string, place: string): void {
    const both = <T>(): [T, T] => [sent as T, read as T];
    const kind = kindOf(sent);
    if (kind === 'record') compareRecords(...both<types.RecordType>(), at);
    else if (kind === 'array' || kind === 'map')
      compareTypes(elementTypeOf(sent), elementTypeOf(read), kind === 'map' ? `${at}.*` : `${at}[]`);
    else if (kind === 'fixed') {
      const [from, to] = both<types.FixedType>().map(({ size }) => size);
      if (from !== to) breaks.push(`${place} has ${from} bytes in ${writerName}, but ${to} in ${readerName}`);
    } else if (kind === 'enum') {
      const [from, to] = both<types.EnumType & { default?: string }>();
      const lost = listOf(from.symbols.filter((symbol) => !to.symbols.includes(symbol)));
      if (lost && to.default === undefined)
        breaks.push(
          `${place} can be ${lost} in ${writerName}, which ${readerName} does not know, and it has no default`,
        );
      else if (lost) notes.push(`${readerName} reads ${lost} in ${place} as ${to.default}`);
    }
  }

  compareTypes(writer, reader, '');
  // A bare Avro payload does not say which schema wrote it.
  if (!writer.equals(reader))
    notes.push('the bytes differ, so a reader also needs the schema that a payload was written with');
  return verdictOf({ breaks, notes });
}

export const compare = (old: Source, next: Source): Promise<Compatibility> =>
  bothWays(avroTypeOf(old), avroTypeOf(next), compareDirection);

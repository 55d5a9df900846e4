import type { Type, types } from 'avsc';
import type { Compatibility, Verdict } from '../../../shared/schema/compatibility';
import type { SchemaLibrary, Source } from '../../../shared/schema/source';
import { listOf } from '../../../shared/text/wording';
import { bothWays, verdictOf, type Sides } from '../sides';
import {
  aliasesOf,
  avroTypeOf,
  branchesOf,
  declarationOf,
  elementTypeOf,
  kindOf,
  typeNameOf,
} from './avro-type';
import { logicalTypeOf } from './logical-type';

/** Avro's own rules of schema resolution. What resolves, but is then read as another value, breaks too. */

/** What a reader may take a type as, with what that loses. */
const promotions: Record<string, Record<string, string>> = {
  int: { long: '', float: 'rounds numbers past 2^24', double: '' },
  long: { float: 'rounds numbers past 2^24', double: 'rounds numbers past 2^53' },
  float: { double: '' },
  string: { bytes: '' },
  bytes: { string: 'garbles bytes that are not UTF-8' },
};

/** As an enum's default, such a symbol says that the value was not understood. Any other claims a wrong one. */
const placeholder = /unknown|unspecified|undefined|unrecogni[sz]ed|unsupported|other/i;

const bare = (name = ''): string => name.slice(name.lastIndexOf('.') + 1);

const isSameKind = (sent: Type, read: Type): boolean =>
  kindOf(sent) === kindOf(read) &&
  (!read.name || [read.name, ...aliasesOf(read)].map(bare).includes(bare(sent.name)));

const branchFor = (sent: Type, branches: Type[]): Type | undefined =>
  branches.find((each) => isSameKind(sent, each) && each.name === sent.name) ??
  branches.find((each) => isSameKind(sent, each)) ??
  branches.find((each) => promotions[kindOf(sent)]?.[kindOf(each)] !== undefined);

function compareDirection({ writer, reader, writerName, readerName }: Sides<Type>): Verdict {
  const [breaks, notes]: [string[], string[]] = [[], []];
  const seen = new Set<string>();

  function compareRecords(sent: types.RecordType, read: types.RecordType, at: string): void {
    if (seen.has(`${sent.name} ${read.name}`)) return;
    seen.add(`${sent.name} ${read.name}`);
    const byName = new Map(sent.fields.map((field) => [field.name, field]));
    const unread = new Set(byName.keys());
    const placeOf = (name: string): string => (at ? `${at}.${name}` : name);
    for (const field of read.fields) {
      const place = placeOf(field.name);
      const [match, ...others] = [...new Set([field.name, ...aliasesOf(field)])].flatMap(
        (name) => byName.get(name) ?? [],
      );
      if (match && others.length > 0)
        breaks.push(
          `by its aliases in ${readerName}, field ${place} may take the value of ${listOf(
            [match, ...others].map(({ name }) => name),
            'or',
          )}`,
        );
      else if (match && !unread.has(match.name))
        breaks.push(
          `by an alias, ${readerName} has two fields for the value of field ${placeOf(match.name)}`,
        );
      else if (match) compareTypes(match.type, field.type, place);
      else if (declarationOf(field).default === undefined)
        breaks.push(`field ${place} has no default in ${readerName}, and ${writerName} does not send it`);
      else notes.push(`${readerName} fills in field ${place} from its default`);
      unread.delete(match?.name ?? '');
    }
    for (const name of unread) notes.push(`${readerName} ignores field ${placeOf(name)}`);
  }

  function compareTypes(sentType: Type, readType: Type, at: string): void {
    const place = at ? `field ${at}` : 'the payload';
    for (const sent of branchesOf(sentType)) {
      const read = branchFor(sent, branchesOf(readType));
      if (!read)
        breaks.push(
          `${place} can be ${typeNameOf(sent)} in ${writerName}, but must be ${typeNameOf(readType)} in ${readerName}`,
        );
      else compareAlike(sent, read, at, place);
    }
  }

  function compareMeanings(sent: Type, read: Type, place: string): void {
    const [from, to] = [logicalTypeOf(sent), logicalTypeOf(read)];
    const types = `${place} is ${from || kindOf(sent)} in ${writerName} and ${to || kindOf(read)} in ${readerName}`;
    const loss = promotions[kindOf(sent)]?.[kindOf(read)];
    if (from === 'uuid' && to === '' && kindOf(sent) === 'string')
      notes.push(`${types}, which reads the same text`);
    else if (from !== to) breaks.push(`${types}, which refuses or misreads its values`);
    else if (loss) breaks.push(`${types}, which ${loss}`);
  }

  function compareAlike(sent: Type, read: Type, at: string, place: string): void {
    compareMeanings(sent, read, place);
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
      else if (lost)
        (placeholder.test(to.default ?? '') ? notes : breaks).push(
          `${readerName} reads ${lost} in ${place} as ${to.default}`,
        );
    }
  }

  compareTypes(writer, reader, '');
  // A bare Avro payload does not say which schema wrote it.
  if (!writer.equals(reader))
    notes.push('the bytes differ, so a reader also needs the schema that a payload was written with');
  return verdictOf({ breaks, notes });
}

export const compare = (old: Source, next: Source, library: SchemaLibrary): Promise<Compatibility> =>
  bothWays(avroTypeOf(old, library), avroTypeOf(next, library), compareDirection);

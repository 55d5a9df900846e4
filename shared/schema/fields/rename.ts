import { Failure } from '../../failure';
import { isWithin, toPointer, type JsonPath } from '../../json/pointer';
import { replaceAll } from '../../json/splice';
import { countOf, quote } from '../../text/wording';
import { toFragment } from '../json-schema/references';
import { schemaAt, type Edited, type SchemaDocument } from './document';
import type { Field } from './field';
import { placeName } from './keywords';
import { mentionsOf } from './peers';

/** The object schema that declares or requires it. */
export const ownerOf = ({ path }: Field): JsonPath => path.slice(0, -2);

/** The new text of each `$ref` whose pointer passes through something that moves. Outer moves come last. */
export function redirected(
  document: SchemaDocument,
  moves: readonly { from: JsonPath; to: JsonPath }[],
): { path: JsonPath; json: string }[] {
  return [...document.references.values()].flatMap(({ from: at, target, start, address }) => {
    if (!start) return [];
    const crossed = moves.filter(
      ({ from }) => from.length > start.length && isWithin(toPointer(target), toPointer(from)),
    );
    if (crossed.length === 0) return [];
    const moved = crossed.reduce((path, { from, to }) => [...to, ...path.slice(from.length)], target);
    const reference = `${address}#${toFragment(moved.slice(start.length))}`;
    return { path: [...at, '$ref'], json: JSON.stringify(reference) };
  });
}

/** Throws a Failure if the name is taken. */
export function renameField(document: SchemaDocument, field: Field, name: string): Edited {
  if (name === field.name) return { text: document.text };
  if (name === '') throw new Failure('A field needs a name.');
  if (/\p{Surrogate}/u.test(name)) throw new Failure('This name holds half a character.');
  const { named, rivals, peers } = mentionsOf(document, ownerOf(field), field.name, name);
  const isBeside = (a: JsonPath, b: JsonPath): boolean =>
    toPointer(a.slice(0, -1)) === toPointer(b.slice(0, -1));
  const isExample = (keyword: string): boolean => keyword === 'examples' || keyword === 'default';
  const rival = rivals.find(({ keyword }) => !isExample(keyword));
  if (rival)
    throw new Failure(
      toPointer(rival.schema) === toPointer(ownerOf(field))
        ? `There is already a field ${quote(name)} here.`
        : `There is already a field ${quote(name)}, at ${placeName(rival.path)}.`,
    );
  // An example that has both names keeps them.
  const changed = named.filter(({ path }) => !rivals.some((each) => isBeside(each.path, path)));
  const moves = changed
    .filter(({ isKey }) => isKey)
    .map(({ path }) => ({ from: path, to: path.with(-1, name) }))
    .sort((a, b) => b.from.length - a.from.length);
  const json = JSON.stringify(name);
  const text = replaceAll(document.text, [
    ...changed.map(({ path, isKey }) => ({ path, isKey, json })),
    ...redirected(document, moves),
  ]);
  const elsewhere = changed.filter(({ schema }) => toPointer(schema) !== toPointer(ownerOf(field))).length;
  const byName = ['patternProperties', 'propertyNames'].find((keyword) =>
    peers.some((peer) => keyword in schemaAt(document, peer)),
  );
  const notes = [
    elsewhere > 0 && `Also renamed in ${countOf(elsewhere, 'other place')} where the schema names it.`,
    byName && `The object has ${byName}, which may treat the new name differently.`,
  ];
  return { text, note: notes.filter(Boolean).join(' ') || undefined };
}

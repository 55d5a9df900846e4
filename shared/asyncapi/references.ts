import { Failure } from '../failure';
import { valueAt } from '../json/pointer';
import { asArray, asObject, isObject, type Json } from '../json/value';
import { localPathOf, pathOfFragment, splitReference } from '../schema/json-schema/references';
import { quote } from '../text/wording';

/** A document and the files that it refers to, read as one. A reference is followed only when its value is needed. */

export interface DocumentFile {
  name: string;
  value: Json;
  /** The file that a relative path leads to. Throws a Failure whose message is a clause. */
  open(path: string): DocumentFile;
}

/** A value, and the file that its references count from. */
export interface Node {
  value: Json | undefined;
  file: DocumentFile;
  /** The last part of the reference that led to it, or else its key. */
  name: string;
}

/** How many more references one look-up may follow. */
interface Budget {
  hops: number;
}

const maxHops = 100;

/** `fallback` is tried for a pointer that misses: schemas are pasted into documents with their own pointers. */
export function follow(
  node: Node,
  reference: string,
  fallback?: Node,
  budget: Budget = { hops: maxHops },
): Node {
  const { address, fragment } = splitReference(reference);
  const path = address === '' ? '' : localPathOf(address);
  const refuse = (why: string): never => {
    throw new Failure(`the reference ${quote(reference)} ${why}`);
  };
  let { file } = node;
  if (budget.hops-- === 0) refuse('leads in a circle');
  if (path === undefined) refuse('is a URL, and nothing is fetched');
  try {
    if (path) file = file.open(path);
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    refuse(`cannot be followed: ${error.message.replace(/\.$/, '')}`);
  }
  const keys = pathOfFragment(file.value, fragment) ?? refuse('leads nowhere');
  let found: Node = { value: file.value, file, name: file.name.replace(/^.*\/|\..*$/g, '') };
  // A pointer may pass through another reference.
  for (const key of keys) {
    const holder =
      valueAt(found.value, [key]) === undefined && found.value !== node.value
        ? resolveWithin(found, budget)
        : found;
    found = { value: valueAt(holder.value, [key]), file: holder.file, name: key };
  }
  if (found.value !== undefined) return found;
  const value = address === '' ? valueAt(fallback?.value, keys) : undefined;
  return value === undefined || !fallback
    ? refuse('leads nowhere')
    : { ...fallback, value, name: found.name };
}

export const referenceIn = (value: Json | undefined): string | undefined =>
  isObject(value) && typeof value.$ref === 'string' ? value.$ref : undefined;

function resolveWithin(node: Node, budget: Budget): Node {
  const reference = referenceIn(node.value);
  return reference === undefined ? node : resolveWithin(follow(node, reference, undefined, budget), budget);
}

/** What a node stands for. Keys beside a `$ref` are ignored. Throws a Failure whose message is a clause. */
export const resolved = (node: Node): Node => resolveWithin(node, { hops: maxHops });

export const rawChild = ({ value, file }: Node, key: string): Node => ({
  value: valueAt(value, [key]),
  file,
  name: key,
});

export const child = (node: Node, ...keys: string[]): Node =>
  keys.reduce((at, key) => resolved(rawChild(at, key)), node);

/** An object's members or an array's items, not yet resolved. */
export const rawChildren = (node: Node): Node[] =>
  Object.keys(Array.isArray(node.value) ? asArray(node.value) : asObject(node.value)).map((key) =>
    rawChild(node, key),
  );
